package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.Network;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that listens or connects. */
public final class NetworkOptions {
    public static final String DEFAULT_ADDRESS = "127.0.0.1:15160";

    @Option(
            names = "--credentials",
            paramLabel = "FILE",
            description = "Encrypt connections with Transport Layer Security (TLS), and prove who you are, using this"
                    + " file from 'tandem credentials'. Connections between machines need this or --insecure.")
    @Nullable
    Path credentials;

    @Option(
            names = "--insecure",
            description = "Allow connections between machines with no encryption, and no check of who connects.")
    boolean insecure;

    @Mixin
    public WaitOptions waits = new WaitOptions();

    /** Reads {@code HOST:PORT}. */
    public static final class EndpointConverter implements ITypeConverter<Endpoint> {
        @Override
        public Endpoint convert(String text) {
            try {
                return Endpoint.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    /** Returns the network settings for the party with this name. */
    public Network network(String holder, Subcommand command) {
        return network(holder, false, command);
    }

    /** Returns the network settings for a party that may keep a journal. */
    public Network network(String holder, boolean journaled, Subcommand command) {
        if (insecure && credentials != null) {
            throw command.badUsage("--insecure and --credentials contradict each other");
        }
        if (credentials != null) {
            return waits.applyTo(Network.secured(CredentialsFile.read(credentials, holder)), journaled, command);
        }
        if (insecure) {
            command.warn("with --insecure, anyone who can reach this federation can read it or join it");
        }
        return waits.applyTo(insecure ? Network.insecure() : Network.loopback(), journaled, command);
    }
}
