package org.tercet.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tercet.internal.text.Csv;
import org.tercet.internal.text.Decimals;
import org.tercet.internal.text.Json;

class TextFormatsTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "1200, 1200",
    "-0.05, -0.05",
    "0.9999999999999, 1",
    "0.00001, 0.00001",
    "2401.7771198288433, 2401.77711983",
    "1.5e-9, 1.5E-9",
    "-1e-6, -0.000001",
    "9.9999999999999e-8, 1E-7",
    "2e-300, 2E-300",
    "10, 10",
    "99999999999.99, 100000000000"
  })
  void numbersAreShort(double value, String text) {
    assertThat(Decimals.text(value)).isEqualTo(text);
  }

  @Test
  void numbersOfEverySizeKeepTwelveDigits() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20));
      assertThat(Double.parseDouble(Decimals.text(value)))
          .isCloseTo(value, within(5.01e-12 * Math.abs(value)));
    }
  }

  @Test
  void notANumberNeverReachesATable() {
    assertThatIllegalArgumentException().isThrownBy(() -> Decimals.text(Double.NaN));
  }

  @ParameterizedTest
  @ValueSource(strings = {"633", "-5", "+1.5e3", "pv-1", "a,b", "a;b", "say \"x\"", "a\nb", "süd"})
  void ordinaryNamesReadBackUnchanged(String name) throws IOException {
    assertThat(readBack(name)).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+a", "-2+3", "@sum(1,2)", "\t=1", " =1", "\r-a"})
  void formulasBecomeText(String name) throws IOException {
    assertThat(readBack(name)).isEqualTo("'" + name);
  }

  @Test
  void jsonReadsBack() throws IOException {
    String name = "a \"b\"\\\n";
    Map<String, Object> value =
        Map.of("rows", List.of(Map.of(name, 0.25), Map.of()), "gap", Double.NaN, "n", 3);
    for (String text : List.of(Json.document(value), Json.line(value))) {
      JsonNode read = new ObjectMapper().readTree(text);
      assertThat(read.get("rows").get(0).get(name).asDouble()).isEqualTo(0.25);
      assertThat(read.get("gap").isNull()).isTrue();
      assertThat(read.get("n").isInt()).isTrue();
    }
    assertThat(Json.line(value)).hasLineCount(1);
  }

  private static String readBack(String name) throws IOException {
    StringWriter out = new StringWriter();
    new Csv(out, "name", "kw").text(name).number(-1).endRow();
    var row = CSVFormat.RFC4180.parse(new StringReader(out.toString())).getRecords().get(1);
    assertThat(row.get(1)).isEqualTo("-1");
    return row.get(0);
  }
}
