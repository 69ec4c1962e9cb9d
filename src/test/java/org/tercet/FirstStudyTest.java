package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tercet.internal.opf.Optimiser;

class FirstStudyTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Study first(Path feeder) {
    Path file = folder.resolve("first.yaml");
    Feeder.read(feeder).writeStarterStudy(file, notes::add);
    return Study.read(file);
  }

  @Test
  void schedulesExamplesAndSaysWhatWasWidened() {
    Study study = first(Path.of("feeders/tutorial/village.dss"));
    // The tutorial's power flow has its lowest voltage, 0.947 pu, at the farm.
    assertThat(String.join("\n", notes))
        .contains("EXAMPLE battery and solar array", "at bus farm", "WIDENED to [0.94, 1.05]");
    Schedule schedule = study.solve();
    assertThat(schedule.status()).isEqualTo(Status.CONVERGED);
    assertThat(schedule.objective())
        .isLessThan(0.995 * Optimiser.idle(study.model).outcome().objective());
  }

  @Test
  void carriesOverACasesCostsAndLimits() throws IOException {
    Study study =
        first(
            Files.writeString(
                folder.resolve("two.m"),
                """
        function mpc = two
        mpc.version = '2';
        mpc.baseMVA = 10;
        mpc.bus = [1 3 0 0 0 0 1 1 0 11 1 1 1; 2 1 3 0 0 0 1 1 0 11 1 1.08 0.92];
        mpc.gen = [1 0 0 9 -9 1 10 1 9 0; 2 1 0 1 -1 1 10 1 2.5 0.5];
        mpc.branch = [1 2 1e-7 1e-7 0 0 0 0 0 0 1 -360 360];
        mpc.gencost = [2 0 0 3 0 40 0; 2 0 0 3 10 0 5];
        """));
    assertThat(study.model.limits())
        .extracting("minVoltagePu", "maxVoltagePu")
        .containsExactly(0.92, 1.08);
    // The marginal costs meet at 2 MW: 10 * 2^2 + 5 for the generator, and 40 for the MW imported.
    assertThat(study.solve().objective()).isCloseTo(85, within(1e-3));
  }
}
