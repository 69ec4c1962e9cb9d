package org.tercet;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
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
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.tercet");

  private static final String API = "api";

  /** From the bottom up. A part may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "arrays",
          "input",
          "text",
          "solver",
          "network",
          "powerflow",
          "time",
          "objective",
          "io",
          "limit",
          "device",
          "study",
          "result",
          "opf",
          "output",
          "job",
          API,
          "cli");

  private static final String KINDS = "org.tercet.internal.device.*..";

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
        .resideInAPackage("org.tercet.internal.io..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.tercet.internal.solver..", "org.tercet.internal.output..")
        .check(MAIN);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.tercet.internal.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void onlyItsOwnPackageKnowsAKindOfDevice() {
    noClasses()
        .that()
        .resideOutsideOfPackages(KINDS, "org.tercet", "org.tercet.internal.job.planning..")
        .and()
        .doNotHaveSimpleName("DeviceKinds")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(KINDS)
        .check(MAIN);
    slices()
        .matching("org.tercet.internal.device.(*)..")
        .should()
        .notDependOnEachOther()
        .check(MAIN);
  }

  @Test
  void planningKnowsNoKindButTheStorageThatItSizes() {
    noClasses()
        .that()
        .resideInAPackage("org.tercet.internal.job.planning..")
        .should()
        .dependOnClassesThat(
            resideInAPackage(KINDS).and(resideOutsideOfPackage("..device.storage")))
        .check(MAIN);
  }

  /** The API's nested enums keep the names under which they were released. */
  @Test
  void noTwoClassesHaveOneName() {
    assertThat(
            MAIN.stream()
                .filter(
                    type ->
                        !type.isAnonymousClass()
                            && !type.getSimpleName().matches("package-info|\\d*")
                            && !(type.isNestedClass() && part(type).equals(API)))
                .map(JavaClass::getSimpleName))
        .doesNotHaveDuplicates();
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
    if (from.equals("cli")) {
      return !to.equals("cli") && !to.equals(API);
    }
    boolean solverKnowsElectricity =
        from.equals("solver") && !List.of("solver", "arrays").contains(to);
    return solverKnowsElectricity || LAYERS.indexOf(to) > LAYERS.indexOf(from);
  }

  /** The reader of whole studies stands above the devices, and the other readers below them. */
  private static String part(JavaClass type) {
    String[] names =
        type.getPackageName().replace(".internal", "").replace("io.study", "study").split("\\.");
    return names.length > 2 ? names[2] : API;
  }
}
