/** Running a study as a job array on a Slurm cluster. */
@NullMarked
package io.tandemsim.cli.internal.slurm;

import org.jspecify.annotations.NullMarked;
