package dev.hypha.cli;

import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The command line depends on every module, so their packages can all be seen from here. */
class PackagesTest {
    @Test
    void dependOnEachOtherInNoCycle() {
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("-tests.jar"))
                .importPackages("dev.hypha");
        assertThat(classes.containPackage("dev.hypha.cypher.syntax")).isTrue();
        assertThat(classes.containPackage("dev.hypha.core.planner")).isTrue();

        // The bridge names the API's classes, and only a class in their package can implement it.
        slices().matching("dev.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(name("dev.hypha.ApiBridge"), name("dev.hypha.core.bridge.Bridge"))
                .check(classes);
    }
}
