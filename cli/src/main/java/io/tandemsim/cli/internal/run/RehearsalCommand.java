package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.cli.internal.files.ScratchFolder;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/**
 * The hidden command that the launcher runs once, so that the JVM can archive the classes that it loads. It therefore does a little of what
 * every common command does, all in this JVM.
 */
@Command(name = "internal-rehearsal", hidden = true)
public final class RehearsalCommand extends Subcommand {
    private static final List<String> FEDERATES = List.of("WPL", "FPL", "BAL");
    private static final Pattern ADDRESS = Pattern.compile("listening on (\\S+)\\s");

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newCachedThreadPool(work -> Daemons.create("rehearsal", work));
        try (ScratchFolder scratch = ScratchFolder.temporary()) {
            String out = "--out=" + scratch.file("results");
            int status = run(new StringWriter(), "run", out);
            status |= run(new StringWriter(), "run", out, "--replications=2", "--sync=sequential", "--trace");
            StringWriter printed = new StringWriter();
            Future<Integer> rti =
                    threads.submit(() -> run(printed, "rti", "--listen=0", "--replications=2", "--wait=10s"));
            while (!rti.isDone() && !ADDRESS.matcher(printed.toString()).find()) {
                Thread.sleep(10);
            }
            Matcher address = ADDRESS.matcher(printed.toString());
            List<Future<Integer>> parties = new ArrayList<>(List.of(rti));
            for (String name : address.find() ? FEDERATES : List.<String>of()) {
                String[] join = {
                    "join",
                    "--as=" + name,
                    "--connect=" + address.group(1),
                    "--replications=2",
                    "--wait=10s",
                    out + name
                };
                parties.add(threads.submit(() -> run(new StringWriter(), join)));
            }
            for (Future<Integer> party : parties) {
                status |= party.get();
            }
            return status | run(new StringWriter(), "run", out, "--transport=tcp");
        } finally {
            threads.shutdownNow();
        }
    }

    private int run(StringWriter printed, String... command) {
        Stream<String> scenario = Stream.of(
                "--end=1000", "--", Installation.scenario("bicycle-factory").toString());
        return runCommand(
                new PrintWriter(printed),
                err(),
                Stream.concat(Stream.of(command), scenario).toArray(String[]::new));
    }
}
