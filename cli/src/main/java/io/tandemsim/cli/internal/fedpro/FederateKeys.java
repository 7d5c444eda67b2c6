package io.tandemsim.cli.internal.fedpro;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.internal.admission.ExternalAdmission;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.Credentials;
import io.tandemsim.rti.internal.fedpro.calls.Caller;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.tls.Tls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * What standard federates need to reach an RTI that has credentials: its certificate in a Java key store, and a password
 * each. All of it is derived from the RTI's credentials, so the RTI needs no other file.
 */
public final class FederateKeys {
    private final Map<String, String> fields;

    FederateKeys(Credentials rti) {
        this.fields = rti.export();
    }

    /** The holders of passwords: a scenario's external federates, or with no scenario, all federates together. */
    public static List<String> holders(Optional<Scenario> scenario) {
        return scenario.map(ExternalAdmission::namesIn).orElse(List.of(Caller.ANY_FEDERATE));
    }

    /** Writes the RTI's certificate as a Java key store. */
    void writeKeyStore(Path file, String password) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            KeyStore store = KeyStore.getInstance("JKS");
            store.load(null, null);
            store.setCertificateEntry(
                    "rti",
                    CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(field("certificate"))));
            store.store(out, password.toCharArray());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every Java platform can store a certificate", e);
        }
    }

    /** A password has only letters and digits, so that it can stand in any client's settings. */
    String password(String holder) {
        return HexFormat.of()
                .formatHex(new Secret(field("secret"))
                        .derive("federate protocol: " + holder)
                        .bytes());
    }

    SSLContext serverContext() {
        try {
            return Tls.presenting(field("private_key"), field("certificate"));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("the credentials were checked when they were read", e);
        }
    }

    SSLContext clientContext() {
        try {
            return Tls.trusting(field("certificate"));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("the credentials were checked when they were read", e);
        }
    }

    private byte[] field(String name) {
        return Base64.getDecoder().decode(requireNonNull(fields.get(name)));
    }
}
