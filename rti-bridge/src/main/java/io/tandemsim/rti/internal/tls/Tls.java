package io.tandemsim.rti.internal.tls;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/**
 * TLS with pinned certificates. A dialler trusts exactly one certificate, so host names and public authorities play no
 * part.
 */
public final class Tls {
    private static final String PROTOCOL = "TLSv1.3";

    private Tls() {}

    /** For a listener that has this PKCS #8 key and X.509 certificate. */
    public static SSLContext presenting(byte[] privateKey, byte[] certificate) throws GeneralSecurityException {
        PrivateKey key = KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(privateKey));
        KeyStore store = emptyStore();
        store.setKeyEntry("own", key, new char[0], new Certificate[] {parse(certificate)});
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, new char[0]);
        SSLContext context = SSLContext.getInstance(PROTOCOL);
        context.init(keys.getKeyManagers(), new TrustManager[0], null);
        return context;
    }

    /** For a dialler that expects this certificate. */
    public static SSLContext trusting(byte[] certificate) throws GeneralSecurityException {
        KeyStore store = emptyStore();
        store.setCertificateEntry("peer", parse(certificate));
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance(PROTOCOL);
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }

    private static Certificate parse(byte[] certificate) throws GeneralSecurityException {
        return CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(certificate));
    }

    /** The store never leaves memory, so it uses the older JKS format, which has no slow password hashing. */
    private static KeyStore emptyStore() throws GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        try {
            store.load(null, null);
        } catch (IOException e) {
            throw new GeneralSecurityException(e);
        }
        return store;
    }
}
