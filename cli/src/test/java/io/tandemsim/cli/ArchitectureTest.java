package io.tandemsim.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.tandemsim.rti.LogicalTime;
import java.io.ObjectInputStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    static final JavaClasses TANDEM = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.tandemsim");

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

    @Test
    void thePackagesOfTheCommandLineFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("io.tandemsim.cli.(**)")
                .should()
                .beFreeOfCycles()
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
