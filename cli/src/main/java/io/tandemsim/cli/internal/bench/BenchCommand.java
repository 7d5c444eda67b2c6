package io.tandemsim.cli.internal.bench;

import picocli.CommandLine.Command;

/** {@code tandem bench}. */
@Command(
        name = "bench",
        description = "Run a suite of benchmarks, and write bench.csv and report.html.",
        subcommands = {
            StudySuite.class,
            CspeSuite.class,
            HlaSuite.class,
            BicycleSuite.class,
            DtssSuite.class,
            EngineSuite.class,
            SharingSuite.class,
            PackagesSuite.class,
            OutagesSuite.class,
            JaamSimSuite.class
        },
        footer = {
            "%nExamples:",
            "  tandem bench cspe --quick",
            "  tandem bench bicycle --cost 1ms --lookahead 0,100 --out bicycle"
        })
public final class BenchCommand {}
