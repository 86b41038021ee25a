package planar;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Imports may only point to later entries. */
    private static final List<String> LAYERS = List.of(
            "procedures",
            "projection",
            "drawing",
            "geometry",
            "connectivity",
            "motif",
            "match",
            "cover",
            "decomposition",
            "planarity",
            "pattern",
            "graph",
            "runtime");

    private static final JavaClasses PLUGIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("planar");

    @Test
    void onlyProceduresAndProjectionKnowNeo4j() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("planar.procedures..", "planar.projection..")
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
        for (int i = 1; i < LAYERS.size(); i++) {
            ArchRuleDefinition.noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(i, LAYERS.size())))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(0, i)))
                    .check(PLUGIN);
        }
    }

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "planar." + layer + "..").toArray(String[]::new);
    }
}
