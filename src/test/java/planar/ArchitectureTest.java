package planar;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import org.junit.jupiter.api.Test;
import planar.match.steps.Step;

class ArchitectureTest {
    /** Imports may only point to later entries. */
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
            "projection.scan",
            "projection.patch",
            "projection.local",
            "projection.identity",
            "projection",
            "projection.columns",
            "drawing",
            "drawing.layout",
            "geometry.linework",
            "geometry.faces",
            "geometry.near",
            "geometry.sweep",
            "geometry",
            "connectivity",
            "connectivity.cycles",
            "connectivity.branching",
            "connectivity.nodes",
            "connectivity.edges",
            "connectivity.failures",
            "connectivity.routes",
            "connectivity.rings",
            "connectivity.supply",
            "connectivity.network",
            "motif",
            "match",
            "match.planner",
            "match.steps.ranking",
            "match.steps.product",
            "match.steps.algebra",
            "match.steps.connected",
            "match.steps",
            "match.piece",
            "match.search",
            "match.dp",
            "match.separation",
            "match.reduce",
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

    /** Each list names packages that stand side by side, and know nothing of each other. */
    @Test
    void siblingsDoNotKnowEachOther() {
        for (List<String> siblings : List.of(
                List.of("projection.scan", "projection.patch", "projection.local"),
                List.of("match.search", "match.dp"),
                List.of("match.steps.algebra", "match.steps.connected"),
                List.of(
                        "procedures.graph",
                        "procedures.match",
                        "procedures.network",
                        "procedures.map",
                        "procedures.csv"))) {
            for (JavaClass origin : PLUGIN) {
                assertThat(origin.getDirectDependenciesFromSelf())
                        .filteredOn(use ->
                                siblings.contains(place(origin)) && siblings.contains(place(use.getTargetClass())))
                        .allMatch(use -> place(use.getTargetClass()).equals(place(origin)));
            }
        }
    }

    @Test
    void onlyThePlannerBuildsSteps() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideOutsideOfPackages("planar.match.planner", "planar.match.steps..")
                .should()
                .callConstructorWhere(target(owner(assignableTo(Step.class))))
                .check(PLUGIN);
    }

    @Test
    void eachTopLevelTypeHasANameOfItsOwn() {
        assertThat(PLUGIN)
                .filteredOn(JavaClass::isTopLevelClass)
                .extracting(JavaClass::getSimpleName)
                .filteredOn(name -> !name.equals("package-info"))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    private static String place(JavaClass type) {
        return type.getPackageName().replaceFirst("^planar\\.", "");
    }

    private static int layer(JavaClass type) {
        assertThat(LAYERS).as("the packages that have a place").contains(place(type));
        return LAYERS.indexOf(place(type));
    }
}
