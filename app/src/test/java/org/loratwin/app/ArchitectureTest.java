package org.loratwin.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.conditions.ArchConditions.have;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import java.time.Instant;

/** The arrows of docs/architecture.md. */
@AnalyzeClasses(packages = "org.loratwin", importOptions = ArchitectureTest.NoTests.class)
final class ArchitectureTest {
    @ArchTest
    static final ArchRule MODULES = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .layer("twin")
            .definedBy("org.loratwin.twin..")
            .layer("schemas")
            .definedBy("org.loratwin.schemas..")
            .layer("topology")
            .definedBy("org.loratwin.topology..")
            .layer("connectors")
            .definedBy("org.loratwin.connectors..")
            .layer("app")
            .definedBy("org.loratwin.app..")
            .whereLayer("twin")
            .mayNotAccessAnyLayer()
            .whereLayer("schemas")
            .mayNotAccessAnyLayer()
            .whereLayer("topology")
            .mayOnlyAccessLayers("twin", "schemas")
            .whereLayer("connectors")
            .mayOnlyAccessLayers("twin", "schemas");

    @ArchTest
    static final ArchRule TWIN_IS_PLAIN_JAVA = classes()
            .that()
            .resideInAPackage("org.loratwin.twin..")
            .should()
            .onlyDependOnClassesThat()
            .resideInAnyPackage(
                    "org.loratwin.twin..",
                    "java.lang..",
                    "java.util..",
                    "java.math",
                    "java.time",
                    "java.nio",
                    "",
                    "org.apache.commons.math3..",
                    "org.apache.commons.rng..",
                    "org.jspecify..");

    @ArchTest
    static final ArchRule TWIN_HAS_NO_CLOCK = noClasses()
            .that()
            .resideInAPackage("org.loratwin.twin..")
            .should()
            .callMethod(System.class, "currentTimeMillis")
            .orShould()
            .callMethod(System.class, "nanoTime")
            .orShould()
            .callMethod(Instant.class, "now")
            .orShould()
            .callMethod(Math.class, "random");

    @ArchTest
    static final ArchRule PLANNING_AND_REPLAY_NEED_NO_KAFKA = noClasses()
            .that()
            .resideInAnyPackage(
                    "..app.planning..",
                    "..app.paper..",
                    "..app.replay..",
                    "..app.report..",
                    "..app.cli..",
                    "..app.input..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage("org.apache.kafka..", "..app.cluster..", "..app.runtime..", "org.loratwin.topology..");

    /** Jackson prints a record's components, so a rename in such a type would change public output. */
    @ArchTest
    static final ArchRule OUTPUT_HAS_TYPES_OF_ITS_OWN = noFields()
            .that()
            .areNotStatic()
            .and()
            .areDeclaredInClassesThat()
            .areRecords()
            .and()
            .areDeclaredInClassesThat(
                    resideInAnyPackage("..app.output..", "..app.response..").or(nameMatching(".*Json(\\$.*)?")))
            .should(have(DescribedPredicate.<JavaField>describe(
                    "a type of the twin or the topologies",
                    field -> field.getAllInvolvedRawTypes().stream()
                            .anyMatch(resideInAnyPackage("org.loratwin.twin..", "org.loratwin.topology..")))));

    @ArchTest
    static final ArchRule NO_CYCLES =
            slices().matching("org.loratwin.(*).(*)..").should().beFreeOfCycles();

    private ArchitectureTest() {}

    static final class NoTests implements ImportOption {
        @Override
        public boolean includes(Location location) {
            return !location.contains("test-classes") && !location.contains("-tests.jar");
        }
    }
}
