package io.tandemsim.cli.internal.slurm;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a study's scripts in its folder, and submits them: the tasks that have not finished as an array, and the merge to follow it. */
final class Submission {
    static final String TASKS = "tasks.sh";

    private static final String MERGE = "merge.sh";

    /** The ids of the jobs that were submitted last, one on each line. */
    private static final String JOBS = "jobs.txt";

    private final ResultFolder folder;
    private final String name;
    private final List<String> options;
    private final Subcommand command;
    private final SlurmClient slurm;

    /** {@code options} are the user's own for sbatch. */
    Submission(ResultFolder folder, String name, List<String> options, Subcommand command) {
        this.folder = folder;
        this.name = name;
        this.options = options;
        this.command = command;
        this.slurm = new SlurmClient(folder.scratch());
    }

    void checkEarlier(boolean resume, boolean dryRun) throws IOException, InterruptedException {
        Path jobs = folder.path().resolve(JOBS);
        for (String job : Files.exists(jobs) && !dryRun ? Files.readAllLines(jobs) : List.<String>of()) {
            if (job.matches("\\d+") && slurm.isActive(job)) {
                throw new RefusedException("job " + job
                        + " of this study is still waiting or running. Let it end, or stop it with 'scancel " + job
                        + "'");
            }
        }
        if (!resume && hasParts()) {
            throw new RefusedException(folder.path().getParent()
                    + " has the tasks of an earlier study. Give --resume to finish that one, or another --out");
        }
    }

    /** A task that has finished is not run again, so with other scripts its results could be those of another study. */
    void write(String tasks, String merge) throws IOException {
        Path earlier = folder.path().resolve(TASKS);
        if (hasParts()
                && Files.exists(earlier)
                && !essence(Files.readString(earlier)).equals(essence(tasks))) {
            throw new RefusedException(
                    "--resume needs the scenario, replications, tasks and changes of the earlier command, which are in "
                            + earlier);
        }
        folder.write(TASKS, file -> Files.writeString(file, tasks));
        folder.write(MERGE, file -> Files.writeString(file, merge));
        folder.commit();
    }

    void submit(List<Task> tasks, boolean dryRun) throws IOException, InterruptedException {
        int[] numbers = tasks.stream()
                .filter(task -> !task.hasFinished())
                .mapToInt(Task::number)
                .toArray();
        String array = ReplicationRange.describe(IntStream.of(numbers)).replace(" ", "");
        List<String> jobs = new ArrayList<>();
        List<String> dependency = List.of();
        if (numbers.length > 0) {
            jobs.add(submit(List.of("--job-name=" + name, "--array=" + array, output("task-%a.log")), TASKS, dryRun));
            keep(
                    jobs,
                    dryRun,
                    "Submitted " + (numbers.length == 1 ? "task " : "tasks ") + array + " of " + tasks.size()
                            + " as job " + jobs.get(0));
            // The merge runs after a failure too, and then names the tasks that did not finish.
            dependency = List.of("--dependency=afterany:" + jobs.get(0));
        }
        jobs.add(submit(
                Stream.concat(Stream.of("--job-name=" + name + "-merge", output("merge.log")), dependency.stream())
                        .toList(),
                MERGE,
                dryRun));
        keep(jobs, dryRun, "Submitted the merge as job " + jobs.get(jobs.size() - 1));
    }

    private String submit(List<String> own, String script, boolean dryRun) throws IOException, InterruptedException {
        List<String> arguments = Stream.of(
                        own, options, List.of(folder.path().resolve(script).toString()))
                .flatMap(List::stream)
                .toList();
        if (dryRun) {
            command.out()
                    .println("sbatch "
                            + arguments.stream().map(JobScripts::quoted).collect(Collectors.joining(" ")));
            return "JOB";
        }
        return slurm.submit(arguments);
    }

    private void keep(List<String> jobs, boolean dryRun, String news) throws IOException {
        if (!dryRun) {
            command.out().println(news);
            Files.write(folder.path().resolve(JOBS), jobs);
        }
    }

    /** A percent sign means something to Slurm in the name of a job's output. */
    private String output(String file) {
        return "--output=" + folder.path().toString().replace("%", "%%") + "/" + file;
    }

    private boolean hasParts() {
        return Files.exists(folder.path().resolve("parts"));
    }

    /** A task may have failed for the way in which it was run, so that may change. */
    private static String essence(String script) {
        return script.replaceAll(" --(sync|transport|copies)=\\S+", "").replaceAll("exec .*? run --resume", "");
    }
}
