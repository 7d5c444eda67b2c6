package io.tandemsim.cli.internal.hosts;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.options.RtiOptions;
import io.tandemsim.rti.Diagnosis;
import io.tandemsim.rti.HlaRti;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tandem doctor}. */
@Command(
        name = "doctor",
        sortOptions = false,
        description = "Test your own run-time infrastructure (RTI), and report which of its time services follow"
                + " IEEE 1516e, the High Level Architecture standard. The RTI needs a Java interface.",
        footer = {"%nExample:", "  tandem doctor --rti-jar lib/portico.jar"})
public final class DoctorCommand extends Subcommand {
    @Mixin
    RtiOptions options = new RtiOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (options.needsRelaunch(TransportOption.HLA, this)) {
            return options.relaunch(this);
        }
        HlaRti rti = options.load(true);
        out().println("Trying " + rti.name() + ":");
        Set<Diagnosis.Need> unmet = EnumSet.noneOf(Diagnosis.Need.class);
        rti.diagnose(diagnosis -> {
            diagnosis.fault().ifPresent(fault -> unmet.add(diagnosis.need()));
            out().println(String.format(
                    Locale.ROOT,
                    "  %-27s %s",
                    diagnosis.service(),
                    diagnosis.fault().map(fault -> "WRONG: " + fault).orElse("ok")));
            out().flush();
        });
        if (unmet.contains(Diagnosis.Need.ALWAYS)) {
            out().println("Tandem cannot run on this RTI as it is set up.");
            return ExitStatus.FAILED;
        }
        boolean ner =
                !unmet.contains(Diagnosis.Need.FOR_NER) && rti.nextEventFault().isEmpty();
        out().println("Tandem can run on this RTI with --sync tar" + (ner ? " or ner." : ", but not with ner."));
        if (unmet.contains(Diagnosis.Need.FOR_EXTERNAL_FEDERATES)) {
            out().println("External federates cannot take part, since Tandem would not see them join.");
        }
        return ExitStatus.DONE;
    }
}
