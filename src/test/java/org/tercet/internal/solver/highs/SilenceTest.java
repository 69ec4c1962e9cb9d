package org.tercet.internal.solver.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import org.junit.jupiter.api.Test;

class SilenceTest {
  private static int descriptorOfCStdout() {
    Object[] stream = {Silence.variable().getPointer(0)};
    return NativeLibrary.getProcess().getFunction("fileno").invokeInt(stream);
  }

  @Test
  void nativePrintingGoesElsewhereUntilTheLastRunEnds() {
    assumeTrue(Silence.variable() != null, "skipped: this C library's stdout cannot be set");
    int afterAnInnerRun =
        Silence.during(
            () -> {
              assertThat(Silence.during(SilenceTest::descriptorOfCStdout)).isNotEqualTo(1);
              return descriptorOfCStdout();
            });
    assertThat(afterAnInnerRun).isNotEqualTo(1);
    assertThat(descriptorOfCStdout()).isEqualTo(1);
  }
}
