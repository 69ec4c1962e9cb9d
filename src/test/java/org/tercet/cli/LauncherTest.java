package org.tercet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a checkout whose Java prints its last arguments and whose Maven copies. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String JAVA =
      """
      [ "$1" != -version ] || { echo 'openjdk version "17.0.1"' >&2; exit; }
      while [ "$1" != -jar ]; do shift; done
      printf '%s|' "$(cat "$2")" "$3"
      [ "$3" != 'a b*' ] || exit 3
      """;
  private static final String MAVEN =
      """
      echo building; echo >> builds
      for word; do case $word in -Dbuild.folder=*) cp src/main/code "${word#*=}/tercet.jar" || exit 1;; esac; done
      """;

  @TempDir Path dir;
  private Path checkout;
  private Path code;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = dir.resolve("my checkout");
    code = Files.createDirectories(checkout.resolve("src/main")).resolve("code");
    Files.createDirectories(checkout.resolve("native"));
    Files.createFile(checkout.resolve("pom.xml"));
    Files.writeString(code, "first");
    Files.createDirectories(dir.resolve("bin"));
    script(checkout.resolve("tercet"), Files.readString(Path.of("tercet")));
    script(dir.resolve("bin/java"), JAVA);
    script(dir.resolve("bin/mvn"), MAVEN);
    Files.createSymbolicLink(dir.resolve("bin/tercet"), Path.of("../my checkout/tercet"));
  }

  @Test
  void buildsOnceAndPassesArgumentsAndTheExitCodeThrough() throws Exception {
    assertThat(finish(start())).isEqualTo("first|a b*|3");
    assertThat(finish(start())).isEqualTo("first|a b*|3");
    assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(1);
  }

  @Test
  void rebuildsForNewContentButNotForANewDate() throws Exception {
    finish(start());
    Files.writeString(code, "second");
    Files.setLastModifiedTime(code, FileTime.from(Instant.now().plusSeconds(3600)));
    assertThat(finish(start())).startsWith("second|");
    assertThat(finish(start())).startsWith("second|");
    assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(2);
  }

  @Test
  void runsThatStartTogetherAllGetAWholeJar() throws Exception {
    for (Process process : List.of(start(), start(), start())) {
      assertThat(finish(process)).isEqualTo("first|a b*|3");
    }
  }

  @Test
  void aFailedBuildRunsNothingAndLeavesNothing() throws Exception {
    Files.delete(code);
    assertThat(finish(start())).isEqualTo("1");
    assertThat(dir.resolve("err")).content().contains("the build failed");
    assertThat(checkout.resolve("target").toFile().list()).containsExactly("launcher.lock");
  }

  @Test
  void aMissingOrOldJavaIsNamed() throws Exception {
    script(dir.resolve("bin/java"), JAVA.replace("17.0.1", "1.8.0"));
    assertThat(finish(start())).isEqualTo("2");
    assertThat(dir.resolve("err")).content().contains("is not Java 17");
    Files.delete(dir.resolve("bin/java"));
    assertThat(finish(start())).isEqualTo("2");
    assertThat(dir.resolve("err")).content().contains("has no bin/java");
  }

  @Test
  void withNoCheckoutItRunsTheJarBesideIt() throws Exception {
    Files.delete(checkout.resolve("pom.xml"));
    assertThat(finish(start())).isEqualTo("2");
    assertThat(dir.resolve("err")).content().contains("tercet.jar is missing");

    Files.writeString(checkout.resolve("tercet.jar"), "shipped");
    assertThat(finish(start())).isEqualTo("shipped|a b*|3");
    assertThat(checkout.resolve("target")).doesNotExist();
  }

  private Process start() throws IOException {
    ProcessBuilder builder = new ProcessBuilder("bin/tercet", "a b*").directory(dir.toFile());
    builder.environment().put("JAVA_HOME", dir.toString());
    builder.environment().put("PATH", dir.resolve("bin") + ":" + System.getenv("PATH"));
    return builder.redirectError(dir.resolve("err").toFile()).start();
  }

  /** Standard output, followed by the exit code. */
  private static String finish(Process process) throws Exception {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        + process.waitFor();
  }

  private static void script(Path file, String text) throws IOException {
    Files.writeString(file, "#!/bin/sh\n" + text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
