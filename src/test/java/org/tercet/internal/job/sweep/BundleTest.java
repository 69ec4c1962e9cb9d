package org.tercet.internal.job.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.Study;
import org.tercet.internal.opf.search.OpfOptions;

/** Does what a Spark executor does with its archive, in a JVM of its own that has the C locale. */
class BundleTest {
  @TempDir Path dir;

  /** Solves the first run of an archive, and prints its objective. */
  public static void main(String[] args) throws IOException {
    Path archive = Path.of(args[0]);
    Effort effort = Effort.of(OpfOptions.DEFAULT, Duration.ofMinutes(5));
    Chain chain = new Chain(List.of(new Chain.Link(0, args[1])), Handover.NONE);
    Bundle.unpack(archive, archive.getParent(), effort)
        .solve(chain, run -> System.out.print(run.score().objective()));
  }

  @Test
  void namesBeyondAsciiOpenInTheCLocale() throws Exception {
    assumeTrue(
        "UTF-8".equals(System.getProperty("sun.jnu.encoding")),
        "skipped: this JVM cannot name such files");
    Path home = Files.createDirectories(dir.resolve("josé"));
    Path network = Files.copy(Path.of("feeders/tutorial/village.dss"), home.resolve("Ås.dss"));
    Files.writeString(home.resolve("nät.dss"), "Redirect \"" + network + '"');
    Path study = Files.writeString(home.resolve("día.yaml"), "feeder: NÄT.dss\ngrid: {price: 1}\n");
    SweepPlan plan =
        SweepPlan.read(
            Files.writeString(
                home.resolve("sweep.yaml"),
                "study: día.yaml\nvary: [{set: grid.price, values: [1]}]\n"));
    Path archive = dir.resolve("inputs.zip");
    Bundle.pack(plan, archive);

    ProcessBuilder executor =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            BundleTest.class.getName(),
            archive.toString(),
            plan.chains().get(0).links().get(0).inputs());
    executor.environment().put("LC_ALL", "C");
    byte[] printed = executor.redirectErrorStream(true).start().getInputStream().readAllBytes();
    assertThat(new String(printed, StandardCharsets.UTF_8))
        .isEqualTo(String.valueOf(Study.read(study).solve().objective()));
  }
}
