package io.tandemsim.rti.internal.tls;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.spec.ECGenParameterSpec;
import java.time.Instant;
import java.util.Date;
import java.util.UUID;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A new private key, with a certificate signed by itself. */
public final class TlsIdentity {
    /**
     * Certificates never expire. A pinned certificate is withdrawn by issuing new credentials, so clocks that disagree
     * need never matter.
     */
    private static final Instant FOR_EVER = Instant.parse("9999-12-31T23:59:59Z");

    private final byte[] privateKey;
    private final byte[] certificate;

    public TlsIdentity() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            KeyPair keys = generator.generateKeyPair();
            X500Principal name = new X500Principal("CN=tandem-" + UUID.randomUUID());
            this.privateKey = keys.getPrivate().getEncoded();
            this.certificate = new JcaX509v3CertificateBuilder(
                            name, BigInteger.ONE, Date.from(Instant.EPOCH), Date.from(FOR_EVER), name, keys.getPublic())
                    .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()))
                    .getEncoded();
        } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
            throw new IllegalStateException("this Java platform cannot make a P-256 certificate", e);
        }
    }

    public byte[] privateKey() {
        return privateKey.clone();
    }

    public byte[] certificate() {
        return certificate.clone();
    }
}
