package io.tandemsim.cli.internal.slurm;

import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.sweep.WhatIf;
import io.tandemsim.csp.internal.study.ReplicationRange;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One task of the job array: some replications of one what-if. {@code number} is its index in the array, from 1. */
record Task(int number, WhatIf whatIf, ReplicationRange range, Path folder) {
    /** Divides each what-if's replications as evenly as it can. The tasks' folders go under {@code parts}. */
    static List<Task> divide(List<WhatIf> whatIfs, int replications, int tasksForEach, Path parts) {
        List<Task> tasks = new ArrayList<>();
        for (WhatIf whatIf : whatIfs) {
            for (int i = 0; i < tasksForEach; i++) {
                int before = i * replications / tasksForEach;
                ReplicationRange range =
                        new ReplicationRange(before + 1, (i + 1) * replications / tasksForEach - before);
                tasks.add(new Task(
                        tasks.size() + 1,
                        whatIf,
                        range,
                        parts.resolve(whatIf.folder()).resolve(range.toString())));
            }
        }
        return tasks;
    }

    /** A run's summary is the last of its files to appear. */
    boolean hasFinished() {
        return Files.exists(folder.resolve(ResultFolder.SUMMARY));
    }
}
