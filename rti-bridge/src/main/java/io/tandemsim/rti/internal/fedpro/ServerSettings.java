package io.tandemsim.rti.internal.fedpro;

import io.tandemsim.rti.Endpoint;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/**
 * How the Federate Protocol is served.
 *
 * @param beyondLoopback whether the address may be other than this machine's loopback
 * @param passwords each holder's password. If there are none, anybody may connect
 * @param grace how long a client whose connection has dropped has to resume, before its federate is resigned
 * @param silence how long a client may send nothing before its connection counts as dropped
 * @param longCallbacks whether federates of IEEE 1516-2010 get the long forms of callbacks unless they say otherwise
 */
public record ServerSettings(
        Endpoint listen,
        boolean beyondLoopback,
        Optional<SSLContext> tls,
        Map<String, String> passwords,
        Duration grace,
        Duration silence,
        boolean longCallbacks) {
    /** Clients send a heartbeat after 60 s by default, and wait three times as long for a silent server. */
    public static final Duration DEFAULT_SILENCE = Duration.ofMinutes(3);

    @Override
    public String toString() {
        return "settings for " + listen;
    }
}
