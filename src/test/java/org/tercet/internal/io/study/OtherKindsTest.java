package org.tercet.internal.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.input.BadInput;

class OtherKindsTest {
  @ParameterizedTest
  @ValueSource(strings = {"feeders/case118/plan-solar.yaml", "feeders/ieee13/ahp-sweep.yaml"})
  void aPlanOrSweepGivenAsAStudyGetsOneMessageThatNamesItsVerb(String file) {
    assertThatThrownBy(() -> StudyReader.read(Path.of(file)))
        .isInstanceOfSatisfying(BadInput.class, bad -> assertThat(bad.mistakes()).hasSize(1))
        .hasMessageContaining("'tercet plan' or 'tercet sweep'");
  }
}
