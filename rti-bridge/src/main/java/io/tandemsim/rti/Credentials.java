package io.tandemsim.rti;

import io.tandemsim.rti.internal.net.Connector;
import io.tandemsim.rti.internal.net.Secret;
import io.tandemsim.rti.internal.tls.Tls;
import io.tandemsim.rti.internal.tls.TlsIdentity;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one party needs to take part beyond loopback: its secret, its own TLS identity, and the RTI's certificate. The
 * RTI holds the federation secret. Every other secret is derived from it and good for one name only.
 */
public final class Credentials {
    private static final List<String> FIELDS = List.of("secret", "private_key", "certificate", "rti_certificate");

    final Secret secret;
    private final byte[] privateKey;
    private final byte[] certificate;
    private final byte[] rtiCertificate;

    private Credentials(Secret secret, byte[] privateKey, byte[] certificate, byte[] rtiCertificate) {
        this.secret = secret;
        this.privateKey = privateKey;
        this.certificate = certificate;
        this.rtiCertificate = rtiCertificate;
    }

    /** The RTI's credentials for a new federation. */
    public static Credentials forNewRti() {
        TlsIdentity identity = new TlsIdentity();
        return new Credentials(Secret.random(), identity.privateKey(), identity.certificate(), identity.certificate());
    }

    /** Issues a federate's credentials. Call it on the RTI's credentials. */
    public Credentials issue(String federate) {
        TlsIdentity identity = new TlsIdentity();
        return new Credentials(secret.derive(federate), identity.privateKey(), identity.certificate(), certificate);
    }

    Connector.TlsKeys tlsKeys() {
        return new Connector.TlsKeys(privateKey, certificate, rtiCertificate);
    }

    /** The fields to store, in Base64. They are secret. */
    public Map<String, String> export() {
        List<byte[]> values = List.of(secret.bytes(), privateKey, certificate, rtiCertificate);
        Map<String, String> fields = new LinkedHashMap<>();
        for (int i = 0; i < FIELDS.size(); i++) {
            fields.put(FIELDS.get(i), Base64.getEncoder().encodeToString(values.get(i)));
        }
        return fields;
    }

    /**
     * Reads what {@link #export} gave.
     *
     * @throws IllegalArgumentException if a field is missing or damaged. The message quotes no field, since they are
     *     secret
     */
    public static Credentials restore(Map<String, String> fields) {
        try {
            List<byte[]> values = FIELDS.stream()
                    .map(name -> Base64.getMimeDecoder().decode(fields.getOrDefault(name, "")))
                    .toList();
            Tls.presenting(values.get(1), values.get(2));
            Tls.trusting(values.get(3));
            return new Credentials(new Secret(values.get(0)), values.get(1), values.get(2), values.get(3));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalArgumentException("the credentials are damaged or incomplete");
        }
    }
}
