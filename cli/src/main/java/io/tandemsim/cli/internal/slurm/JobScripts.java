package io.tandemsim.cli.internal.slurm;

import io.tandemsim.cli.internal.files.ResultFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The text of a study's two batch scripts, in the POSIX shell.
 *
 * @param scenario the arguments that name the scenario and say how to run it, with the file last
 * @param out the study's folder
 */
record JobScripts(Path launcher, List<String> scenario, Path out, List<Task> tasks) {
    /** A task always resumes, so one that Slurm stops and queues again loses only the replications that it was in. */
    String tasksScript() {
        StringBuilder text = new StringBuilder(head("Each task of the job array runs some replications."));
        text.append("case $SLURM_ARRAY_TASK_ID in\n");
        for (Task task : tasks) {
            List<String> arguments = new ArrayList<>(List.of(
                    "run",
                    "--resume",
                    "--from=" + task.range().first(),
                    "--replications=" + task.range().count(),
                    "--out=" + task.folder()));
            // The what-if's changes come last, so that they stand over the study's own.
            arguments.addAll(scenario.subList(0, scenario.indexOf("--")));
            task.whatIf().settings().forEach(setting -> arguments.add("--set=" + setting));
            arguments.addAll(scenario.subList(scenario.indexOf("--"), scenario.size()));
            text.append("  ")
                    .append(task.number())
                    .append(") exec ")
                    .append(tandem(arguments))
                    .append(" ;;\n");
        }
        return text.append("esac\n").toString();
    }

    /** {@code sweep} are the arguments that make the what-ifs; empty for a study of one scenario. */
    String mergeScript(int replications, List<String> sweep) {
        StringBuilder text = new StringBuilder(head("Runs once every task has ended, and merges their results."));
        text.append("failed=\n");
        for (Task task : tasks) {
            text.append("[ -f ")
                    .append(quoted(task.folder().resolve(ResultFolder.SUMMARY).toString()))
                    .append(" ] || failed=\"$failed ")
                    .append(task.number())
                    .append("\"\n");
        }
        text.append("""
                if [ -n "$failed" ]; then
                  echo "error: these tasks did not finish:$failed. Each one's task-N.log says why." >&2
                  echo "To run only those again, give the same 'tandem slurm' command with --resume." >&2
                  exit 1
                fi
                """);
        tasks.stream()
                .collect(Collectors.groupingBy(Task::whatIf, LinkedHashMap::new, Collectors.toList()))
                .forEach((whatIf, own) -> {
                    List<String> arguments = new ArrayList<>(List.of(
                            "merge", "--replications=" + replications, "--out=" + out.resolve(whatIf.folder())));
                    own.forEach(task -> arguments.add(task.folder().toString()));
                    text.append(tandem(arguments)).append('\n');
                });
        if (!sweep.isEmpty()) {
            text.append("# Every replication is there, so this only writes the report.\n");
            List<String> start = List.of("sweep", "--resume", "--replications=" + replications, "--out=" + out);
            text.append(tandem(Stream.of(start, sweep, scenario)
                            .flatMap(List::stream)
                            .toList()))
                    .append('\n');
        }
        return text.toString();
    }

    private static String head(String purpose) {
        return "#!/bin/sh\n# " + purpose + " Written by 'tandem slurm'.\nset -eu\ncd "
                + quoted(Path.of("").toAbsolutePath().toString()) + "\n";
    }

    private String tandem(List<String> arguments) {
        return Stream.concat(Stream.of(launcher.toString()), arguments.stream())
                .map(JobScripts::quoted)
                .collect(Collectors.joining(" "));
    }

    static String quoted(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
