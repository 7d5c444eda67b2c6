package io.tandemsim.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.tandemsim.rti.LogicalTime;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
    static final JavaClasses TANDEM = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.tandemsim");

    /** The published classes that wire a run together. Their nested types are values, which any class may use. */
    private static final Map<String, Set<String>> ENTRY_POINTS = Map.of(
            "ets", Set.of("EtsModels", "ObjectModel", "ObjectModels", "OrderBook"),
            "rti",
                    Set.of(
                            "EmbeddedRti",
                            "RemoteRti",
                            "RtiServer",
                            "HlaRti",
                            "HlaSession",
                            "PeerMesh",
                            "Workers",
                            "Network",
                            "Credentials"),
            "csp", Set.of("Federation", "RemoteFederation", "Adapters", "Conformance", "Commons"),
            "cspe", Set.of("Emulator"),
            "dtss", Set.of("Run"),
            "cli", Set.of("Commands", "Tandem"));

    private static final int MOST_CLASSES_IN_A_PACKAGE = 25;

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("ets")
                .definedBy("io.tandemsim.ets..")
                .layer("rti")
                .definedBy("io.tandemsim.rti..")
                .layer("csp")
                .definedBy("io.tandemsim.csp..")
                .layer("cspe")
                .definedBy("io.tandemsim.cspe..")
                .layer("dtss")
                .definedBy("io.tandemsim.dtss..")
                .layer("cli")
                .definedBy("io.tandemsim.cli..")
                .whereLayer("ets")
                .mayNotAccessAnyLayer()
                .whereLayer("rti")
                .mayNotAccessAnyLayer()
                .whereLayer("csp")
                .mayOnlyAccessLayers("ets", "rti")
                .whereLayer("cspe")
                .mayOnlyAccessLayers("csp", "ets", "rti")
                .whereLayer("dtss")
                .mayOnlyAccessLayers("csp", "ets", "rti")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(TANDEM);
    }

    @Test
    void theEmulatorKnowsNothingOfTheRtiButItsTime() {
        noClasses()
                .that()
                .resideInAPackage("io.tandemsim.cspe..")
                .should()
                .dependOnClassesThat(resideInAPackage("io.tandemsim.rti..").and(not(equivalentTo(LogicalTime.class))))
                .check(TANDEM);
    }

    @ParameterizedTest
    @MethodSource("modules")
    void aModulesInternalPackagesFormNoCycle(String module) {
        SlicesRuleDefinition.slices()
                .matching("io.tandemsim." + module + ".internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(TANDEM);
    }

    @ParameterizedTest
    @MethodSource("modules")
    void noInternalClassUsesItsModulesEntryPoints(String module) {
        List<JavaClass> entryPoints = ENTRY_POINTS.get(module).stream()
                .map(name -> TANDEM.get("io.tandemsim." + module + "." + name))
                .toList();

        noClasses()
                .that()
                .resideInAPackage("io.tandemsim." + module + ".internal..")
                .should()
                .dependOnClassesThat(describe("are entry points", entryPoints::contains))
                .check(TANDEM);
    }

    /** Each row is a package, and the only other internal packages of its module that it may use. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ets  | text            |
            ets  | encoding        |
            ets  | sheet           | text
            ets  | datafile        | sheet text
            ets  | column          | datafile sheet text
            ets  | omt             | encoding text
            ets  | merge           | omt text
            ets  | fom             | encoding omt text
            rti  | backend         |
            rti  | thread          |
            rti  | files           |
            rti  | time            | backend
            rti  | tls             |
            rti  | buffer          |
            rti  | net             | buffer thread tls
            rti  | protocol        | backend buffer net
            rti  | embedded        | backend time
            rti  | cmb             | backend protocol time
            rti  | journal         | backend buffer files net protocol thread
            rti  | multiplex       | net
            rti  | server          | backend embedded journal multiplex net protocol thread
            rti  | client          | backend cmb journal multiplex net protocol thread
            rti  | mesh            | net protocol thread
            rti  | objects         | backend
            rti  | standard        | backend embedded objects time
            rti  | fedpro.calls    | backend embedded objects standard time
            rti  | fedpro          | embedded fedpro.calls objects standard thread time
            rti  | hla.binding     |
            rti  | hla             | backend hla.binding thread time
            csp  | link            |
            csp  | sharing         | stats
            csp  | stats           |
            csp  | ties            |
            csp  | process         |
            csp  | handler         | link sharing ties
            csp  | check           | handler sharing
            csp  | admission       | check handler link sharing ties
            csp  | run             | admission check handler link sharing ties
            csp  | study           | admission handler link run
            csp  | adapter         | handler stats ties
            csp  | adapter.factory | adapter adapter.jaamsim adapter.java adapter.process adapter.simul8
            csp  | adapter.jaamsim | adapter
            csp  | adapter.java    | adapter
            csp  | adapter.process | adapter adapter.source process ties
            csp  | adapter.source  | adapter process
            csp  | adapter.simul8  | adapter
            cspe | timetable       |
            cspe | model           | timetable
            cspe | executive       |
            cspe | engine          | executive model timetable
            dtss | frame           |
            dtss | exchange        | frame
            cli  | text            |
            cli  | stop            |
            cli  | files           | stop
            cli  | command         | files stop text
            cli  | trace           | files stop text
            cli  | jvm             | command files stop
            cli  | bottleneck      |
            cli  | results         | bottleneck command files stop text
            cli  | study           | command files results text
            """)
    void anInternalPackageUsesOnlyThoseBelowIt(String module, String job, String allowed) {
        String internal = "io.tandemsim." + module + ".internal.";

        assertThat(TANDEM.getPackage(internal + job).getClassDependenciesFromThisPackage().stream()
                        .map(dependency -> dependency.getTargetClass().getPackageName())
                        .filter(name -> name.startsWith(internal))
                        .map(name -> name.substring(internal.length()))
                        .distinct())
                .isSubsetOf(allowed == null ? new String[0] : allowed.split(" "));
    }

    @Test
    void noPublishedSignatureNamesAnInternalType() {
        assertThat(ReleasedApiTest.javaApi()).isNotEmpty().noneMatch(line -> line.contains("internal."));
    }

    @Test
    void noPackageIsAHeapOfUnpublishedClasses() {
        Map<String, Long> sizes = TANDEM.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .filter(type -> type.getPackageName().contains(".internal")
                        || !type.getModifiers().contains(JavaModifier.PUBLIC))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(sizes)
                .isNotEmpty()
                .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(MOST_CLASSES_IN_A_PACKAGE));
    }

    static Set<String> modules() {
        return ENTRY_POINTS.keySet();
    }

    /** With the table above, this keeps protobuf from being loaded by a run that serves no standard federate. */
    @Test
    void onlyTheFederateProtocolsCodecUsesProtobuf() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.tandemsim.rti.internal.fedpro.calls")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.protobuf..")
                .check(TANDEM);
    }

    @Test
    void nothingUsesJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .areAssignableTo(ObjectInputStream.class)
                .check(TANDEM);
    }
}
