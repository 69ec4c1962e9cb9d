package org.tercet.internal.io.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.input.tree.TreeReader;
import org.tercet.internal.study.StudyModel;

class StudyMistakesTest {
  private static final String EVERYTHING = TextFile.read(Street.resource("everything.yaml"));
  private static final List<MatchResult> WORDS =
      Pattern.compile("[\\w.-]+|\\[[^\\]\\n]*]|\\{[^{}\\n]*}")
          .matcher(EVERYTHING)
          .results()
          .toList();
  private static final List<String> SLIPS =
      List.of(
          "", "0", "-1", "1e999", "1e12", "1e-320", ".nan", "null", "[]", "{}", "[[]]", "[null]",
          "{a: 1}", "x", "true", "1/0", "*", "\"\"", "island", "source", "load", ":", "2.5");

  @ParameterizedTest
  @CsvFileSource(resources = "mistakes.txt", delimiter = '|', quoteCharacter = '`')
  void oneSlipGetsOneMessage(String yaml, String message) {
    BadInput refusal = catchThrowableOfType(BadInput.class, () -> Street.study("{" + yaml + "}"));
    assertThat(refusal).hasMessageStartingWith("s.yaml:1: ").hasMessageContaining(message);
    assertThat(refusal.mistakes()).hasSize(1);
  }

  @Test
  void reportsAllMistakesInOrderEvenWithoutItsFiles() {
    String yaml =
        """
        storage:
          - name: s
            bus: anywhere
            max_kw: -5
            capacity: 10
        feeder: absent.dss
        profiles: absent.csv
        limits: {unbalance_percent: much}
        grid: {price: price}
        """;
    BadInput refusal =
        catchThrowableOfType(
            BadInput.class,
            () -> new StudyReader().read(TreeReader.parse(yaml, "s.yaml"), Path.of("")));
    assertThat(refusal.mistakes())
        .extracting(mistake -> mistake.place().line())
        .containsExactly(4, 5, 6, 7, 8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      periods: 2, loads: {scale: 2}                      | takes the place of the feeder's load shapes
      format: 1                                          | the study has no horizon
      renewables: [{name: p, bus: market, max_kw: 1}]    | max_kw in every period
      storage: [{name: shed}]                            | idling loss
      regulators: [{name: rega, range: [2, 4]}]          | it starts from 2
      objective: {ahp: {criteria: [fuel, loss, wear], comparisons: [[1, 9, 1/9], [1/9, 1, 9], [9, 1/9, 1]]}} | consistency ratio is 6.130
      """)
  void warnsOfWhatMaySurprise(String yaml, String message) {
    assertThat(Street.study("{" + yaml + "}").warnings().toString()).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "los=1|did you mean 'loss'",
        "loss|term=weight",
        "loss=0,1|term=weight",
        "loss=-1|at least 0",
        "loss=1,loss=2|twice",
        ",|above 0"
      })
  void refusesBadWeightsFromTheCommandLine(String text, String message) {
    assertThatThrownBy(() -> ObjectiveReader.parseWeights(text))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("--weights")
        .hasMessageContaining(message);
  }

  @Property(seed = "7", tries = 600)
  void aMutatedStudyIsReadSoundlyOrRefusedWithALine(@ForAll Random random) {
    MatchResult word = WORDS.get(random.nextInt(WORDS.size()));
    String text =
        EVERYTHING.substring(0, word.start())
            + SLIPS.get(random.nextInt(SLIPS.size()))
            + EVERYTHING.substring(word.end());
    try {
      StudyModel study = Street.study(text);
      assertThat(study.toString() + StudyDescription.of(study)).as(text).doesNotContain("NaN");
    } catch (BadInput e) {
      assertThat(e.mistakes())
          .as(text)
          .allMatch(mistake -> mistake.place().line() > 0 && !mistake.cause().contains("NaN"));
    }
  }
}
