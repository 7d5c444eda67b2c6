package io.tandemsim.csp.internal.adapter;

import java.nio.file.Path;
import java.util.Optional;

/**
 * What the command line adds to a scenario's settings for one package.
 *
 * @param printed a file to which all that the package prints is added
 * @param attach if present, Tandem does not start a {@code process} federate's command. The user starts the program, which finds in this
 *     file how to connect
 * @param pythonClient the folder of Tandem's Python client, which a program can then import without installing it
 */
public record PackageContext(Optional<Path> printed, Optional<Path> attach, Optional<Path> pythonClient) {
    public static final PackageContext NONE = new PackageContext(Optional.empty(), Optional.empty(), Optional.empty());
}
