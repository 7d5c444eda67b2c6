package io.tandemsim.csp.internal.adapter.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.JsonValues;
import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.files.OwnerOnly;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;

/** How one package finds its socket, and proves that it is the one meant. */
record ConnectToken(int port, String secret) {
    private static final String HOST = "127.0.0.1";

    static InetSocketAddress address(int port) throws IOException {
        return new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port);
    }

    static String newSecret() {
        byte[] secret = new byte[32];
        new SecureRandom().nextBytes(secret);
        return HexFormat.of().formatHex(secret);
    }

    /** The token in a file, or else in the environment that Tandem gave this process. */
    static ConnectToken find(Optional<Path> file) throws IOException {
        if (file.isPresent()) {
            JsonNode token = JsonValues.JSON.readTree(Files.readString(file.get()));
            return new ConnectToken(
                    token.path("port").asInt(), token.path("token").asText());
        }
        String port = System.getenv("TANDEM_PORT");
        if (port == null || !port.matches("\\d{1,5}")) {
            throw new RefusedException(
                    "this is meant to be the 'command' of a process federate, or to be given its 'attach' file");
        }
        return new ConnectToken(Integer.parseInt(port), String.valueOf(System.getenv("TANDEM_TOKEN")));
    }

    /** Unlike a command's arguments, its environment is hidden from other users. */
    Map<String, String> environment() {
        return Map.of("TANDEM_HOST", HOST, "TANDEM_PORT", Integer.toString(port), "TANDEM_TOKEN", secret);
    }

    /** Writes the token so that it appears whole, and only its owner can read it. No other file is replaced. */
    void write(Path file) throws IOException {
        if (Files.exists(file)
                && (Files.size(file) > 200 || !new String(Files.readAllBytes(file), UTF_8).startsWith("{\"host\":"))) {
            throw new FederationException("its 'attach' file " + file + " exists, and is not one of Tandem's");
        }
        Path draft =
                OwnerOnly.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), ".tandem", ".draft");
        try {
            Files.writeString(
                    draft,
                    JsonValues.JSON
                                    .createObjectNode()
                                    .put("host", HOST)
                                    .put("port", port)
                                    .put("token", secret) + "\n");
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    boolean admits(String offered) {
        return MessageDigest.isEqual(secret.getBytes(UTF_8), offered.getBytes(UTF_8));
    }
}
