package planar;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Imports may only point to later entries. A package that is not listed has the place of its parent. */
    private static final List<String> LAYERS = List.of(
            "procedures",
            "procedures.graph",
            "procedures.match",
            "procedures.network",
            "procedures.map",
            "procedures.csv",
            "procedures.call",
            "catalog",
            "catalog.commits",
            "projection",
            "drawing",
            "geometry",
            "connectivity",
            "motif",
            "match",
            "match.planner",
            "match.steps",
            "match.piece",
            "match.search",
            "match.dp",
            "match.separation",
            "match.core",
            "cover",
            "decomposition",
            "planarity",
            "pattern",
            "pattern.text",
            "pattern.condition",
            "graph",
            "runtime");

    private static final JavaClasses PLUGIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("planar");

    @Test
    void nothingBelowTheProjectionKnowsNeo4j() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("planar.procedures..", "planar.catalog..", "planar.projection..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.neo4j..")
                .check(PLUGIN);
    }

    @Test
    void packagesFormNoCycle() {
        SlicesRuleDefinition.slices()
                .matching("planar.(**)")
                .should()
                .beFreeOfCycles()
                .check(PLUGIN);
    }

    @Test
    void importsPointDownThePipeline() {
        for (JavaClass origin : PLUGIN) {
            assertThat(origin.getDirectDependenciesFromSelf())
                    .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("planar."))
                    .allMatch(use -> layer(use.getTargetClass()) >= layer(origin));
        }
    }

    @Test
    void theTwoSolversDoNotKnowEachOther() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("planar.match.search")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("planar.match.dp")
                .check(PLUGIN);
    }

    private static int layer(JavaClass type) {
        String name = type.getPackageName().substring("planar.".length());
        int layer = LAYERS.indexOf(LAYERS.contains(name) ? name : name.replaceFirst("\\..*", ""));
        assertThat(layer).as("the place of " + name).isNotNegative();
        return layer;
    }
}
