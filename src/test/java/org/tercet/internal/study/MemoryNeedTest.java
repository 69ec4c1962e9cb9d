package org.tercet.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.io.study.StudyReader;

class MemoryNeedTest {
  @Test
  void refusesWhatCannotFitAndNamesAHorizonThatCan() {
    StudyModel day = StudyReader.read(Path.of("feeders/tutorial/devices.yaml"));
    long heapBytes = 10_000_000;
    BadInput refusal =
        catchThrowableOfType(
            BadInput.class, () -> MemoryNeed.requireRoomToSolve(day.window(0, 20_000), heapBytes));
    assertThat(refusal).hasMessageContainingAll("20000 periods with 2 devices", "-Xmx");
    int fitting =
        Integer.parseInt(
            String.valueOf(refusal.getMessage())
                .replaceAll(".*in which about (\\d+) periods.*", "$1"));
    MemoryNeed.requireRoomToSolve(day.window(0, fitting), heapBytes);
    assertThatThrownBy(() -> MemoryNeed.requireRoomToSolve(day.window(0, fitting + 1), heapBytes))
        .isInstanceOf(BadInput.class);
  }
}
