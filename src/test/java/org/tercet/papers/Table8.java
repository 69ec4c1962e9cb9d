package org.tercet.papers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.tercet.internal.io.study.StudyReader;
import org.tercet.internal.study.StudyModel;

/** The placements of three generators in Table 8 of Montoya et al., with its SOCP column. */
public record Table8(int first, int second, int third, double lossKw) {
  public static List<Table8> rows() {
    return List.of(
        new Table8(13, 25, 30, 73.5035),
        new Table8(6, 18, 30, 81.8853),
        new Table8(11, 16, 32, 86.0107),
        new Table8(10, 24, 31, 74.5106),
        new Table8(12, 24, 29, 74.1006),
        new Table8(14, 24, 30, 72.7897),
        new Table8(13, 24, 30, 72.7853),
        new Table8(6, 14, 31, 78.4532));
  }

  public StudyModel study(Path folder) throws IOException {
    String text =
        """
        format: 1
        extends: '%s'
        generators: [{name: dg1, bus: %s}, {name: dg2, bus: %s}, {name: dg3, bus: %s}]
        """
            .formatted(
                Path.of("feeders/case33/montoya-table8.yaml").toAbsolutePath(),
                first,
                second,
                third);
    return StudyReader.read(Files.writeString(folder.resolve("placement.yaml"), text));
  }
}
