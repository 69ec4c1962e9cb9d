package org.tercet;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.tercet");

  private static final String API = "api";

  /**
   * All that each of the lower packages may use. Jobs and reports may use anything below the API.
   */
  private static final Map<String, List<String>> ALLOWED =
      Map.of(
          "input", List.of(),
          "solver", List.of(),
          "network", List.of("input"),
          "study", List.of("input", "network"),
          "powerflow", List.of("input", "network"),
          "result", List.of("input", "network", "study", "powerflow"),
          "opf", List.of("input", "network", "study", "powerflow", "solver", "result"),
          "cli", List.of(API));

  @Test
  void importsFlowOneWay() {
    assertThat(
            MAIN.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(ArchitectureTest::goesAgainstTheFlow)
                .map(Dependency::getDescription))
        .isEmpty();
  }

  @Test
  void readersNeitherOptimiseNorReport() {
    noClasses()
        .that()
        .resideInAPackage("org.tercet.io..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.tercet.solver..", "org.tercet.report..")
        .check(MAIN);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.tercet.(*)..").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.tercet.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(MAIN);
  }

  @Test
  void theLibraryNeedsNothingThatItsUsersDoNotGet() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.tercet.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..", "ch.qos.logback..", "me.tongfei..", "com.fasterxml.jackson.databind..")
        .check(MAIN);
  }

  private static boolean goesAgainstTheFlow(Dependency use) {
    JavaClass target = use.getTargetClass().getBaseComponentType();
    if (!target.getPackageName().startsWith("org.tercet")) {
      return false;
    }
    String from = part(use.getOriginClass());
    String to = part(target);
    if (from.equals(to)) {
      return false;
    }
    List<String> allowed = ALLOWED.get(from);
    return allowed != null ? !allowed.contains(to) : to.equals(API) || to.equals("cli");
  }

  private static String part(JavaClass type) {
    String[] names = type.getPackageName().split("\\.");
    return names.length > 2 ? names[2] : API;
  }
}
