package io.tandemsim.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The ways to find Tandem. */
final class Connector {
    /** Where {@code tandem run --attach} says how to connect. It is in the scenario's folder. */
    private static final String ATTACH_FILE = ".tandem-attach.json";

    private static final long PATIENCE_SECONDS = 600;
    private static final long POLL_MILLIS = 50;

    private Connector() {}

    /** Connects to the Tandem that started this program, or else to one that waits for it in the working folder or above. */
    static Connection find() {
        Map<String, String> variables = System.getenv();
        String port = variables.get("TANDEM_PORT");
        if (port != null) {
            try {
                return new Connection(
                        variables.getOrDefault("TANDEM_HOST", "127.0.0.1"),
                        Integer.parseInt(port),
                        variables.getOrDefault("TANDEM_TOKEN", ""),
                        null);
            } catch (IOException | IllegalArgumentException e) {
                throw new TandemException("cannot reach Tandem at TANDEM_PORT " + port + ": " + e.getMessage(), e);
            }
        }
        Path here = Paths.get("").toAbsolutePath();
        for (Path folder = here; folder != null; folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve(ATTACH_FILE))) {
                return byFile(folder.resolve(ATTACH_FILE), 0, null);
            }
        }
        throw new TandemException(
                "no run of Tandem is waiting for this model in " + here + ". Let 'tandem run' start it as a process"
                        + " federate. To start it yourself, first run 'tandem run SCENARIO --attach NAME', or give"
                        + " Federate.connect() the scenario and the name",
                null);
    }

    static Connection attach(Path file) {
        return byFile(file, PATIENCE_SECONDS, null);
    }

    /** Starts Tandem, unless Tandem has started this program. */
    static Connection start(Path scenario, String name) {
        if (System.getenv("TANDEM_PORT") != null) {
            return find();
        }
        Process tandem;
        try {
            tandem = new ProcessBuilder(launcher(), "run", "--attach=" + name, "--", scenario.toString())
                    .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            tandem.getOutputStream().close();
        } catch (IOException e) {
            throw new TandemException("cannot start Tandem: " + e.getMessage(), e);
        }
        return byFile(scenario.resolveSibling(ATTACH_FILE), PATIENCE_SECONDS, tandem);
    }

    private static Connection byFile(Path file, long patience, @Nullable Process tandem) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(patience);
        while (true) {
            try {
                Values token = new Values("the file", JsonReader.read(new String(Files.readAllBytes(file), UTF_8)));
                return new Connection(token.getString("host"), token.getInt("port"), token.getString("token"), tandem);
            } catch (NoSuchFileException | ConnectException e) {
                // A file whose port is closed was left by a run that was killed.
                if (tandem != null && !tandem.isAlive()) {
                    throw new TandemException("Tandem ended before the run began. Its own message says why", null);
                }
                if (System.nanoTime() - deadline >= 0) {
                    throw new TandemException("no run of Tandem wrote " + file + " within " + patience + " s", e);
                }
            } catch (IOException | IllegalArgumentException e) {
                throw new TandemException("cannot use " + file + " as Tandem's 'attach' file: " + e.getMessage(), e);
            }
            pause();
        }
    }

    private static void pause() {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new TandemException("the wait for Tandem was interrupted", e);
        }
    }

    private static String launcher() {
        List<File> folders = installation();
        for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
            folders.add(new File(folder));
        }
        for (File folder : folders) {
            File launcher = new File(folder, File.separatorChar == '/' ? "tandem" : "tandem.cmd");
            if (launcher.isFile() && launcher.canExecute()) {
                return launcher.getAbsolutePath();
            }
        }
        throw new TandemException("cannot start Tandem, since there is no 'tandem' on the PATH", null);
    }

    /** The folders for the launcher of a checkout and of an unpacked archive, if this jar is still in one. */
    private static List<File> installation() {
        List<File> folders = new ArrayList<>();
        CodeSource source = Connector.class.getProtectionDomain().getCodeSource();
        try {
            File jar = source == null ? null : new File(source.getLocation().toURI());
            if (jar != null && jar.toPath().endsWith("clients/java/target/tandem-client.jar")) {
                File home = jar.toPath().resolveSibling("../../..").normalize().toFile();
                folders.add(home);
                folders.add(new File(home, "bin"));
            }
        } catch (URISyntaxException | IllegalArgumentException notAFile) {
            // A host has loaded the jar in a way of its own, so only the PATH is left.
        }
        return folders;
    }
}
