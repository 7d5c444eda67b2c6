package io.tandemsim.cli.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.csp.FederationException;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Calls Slurm's own commands. */
final class SlurmClient {
    /** Slurm's commands keep trying a controller that does not answer, and print nothing meanwhile. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final ScratchFolder scratch;

    private record Reply(int status, String output, String errors) {}

    SlurmClient(ScratchFolder scratch) {
        this.scratch = scratch;
    }

    /** Submits a job, and returns its id. */
    String submit(List<String> arguments) throws IOException, InterruptedException {
        Reply reply = call(Stream.concat(Stream.of("sbatch", "--parsable"), arguments.stream())
                .toList());
        // A site's own messages may come before the id, and its cluster's name after it.
        Matcher id = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(reply.output);
        if (reply.status != 0 || !id.find()) {
            throw new RefusedException("Slurm did not take the job: " + (reply.errors + "\n" + reply.output).strip());
        }
        return id.group(1);
    }

    /** Whether any part of a job is waiting or running. Slurm answers with an error for a job that it has forgotten. */
    boolean isActive(String job) throws IOException, InterruptedException {
        return !call(List.of("squeue", "--noheader", "--format=%i", "--jobs=" + job))
                .output
                .isBlank();
    }

    private Reply call(List<String> command) throws IOException, InterruptedException {
        Path output = scratch.file("slurm.out");
        Path errors = scratch.file("slurm.err");
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .redirectOutput(output.toFile())
                    .redirectError(errors.toFile())
                    .start();
        } catch (IOException e) {
            throw new RefusedException(
                    "there is no " + command.get(0)
                            + " on the PATH. Give this command on a cluster's login node, or add --dry-run to write the scripts only",
                    e);
        }
        try {
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw new FederationException(command.get(0) + " has not answered for " + PATIENCE.toMinutes()
                        + " minutes. Look with squeue before you try again");
            }
        } finally {
            process.destroyForcibly();
        }
        return new Reply(
                process.exitValue(),
                new String(Files.readAllBytes(output), UTF_8),
                new String(Files.readAllBytes(errors), UTF_8));
    }
}
