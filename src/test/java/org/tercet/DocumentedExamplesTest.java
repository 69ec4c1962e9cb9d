package org.tercet;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A page's Java blocks are compiled in order as the body of one method, outside the package. */
class DocumentedExamplesTest {
  private static final Pattern BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/library.md", "docs/envelopes.md", "docs/hosting.md"})
  void examplesCompile(String page, @TempDir Path dir) throws IOException {
    assumeTrue(Files.exists(Path.of(page)), "skipped: this checkout has no " + page);
    List<String> lines =
        BLOCK
            .matcher(Files.readString(Path.of(page)))
            .results()
            .flatMap(block -> block.group(1).lines())
            .toList();
    assertThat(lines).as("the Java in %s", page).isNotEmpty();
    String source =
        "import java.nio.file.*; import java.time.*; import java.util.*; import org.tercet.*;\n"
            + lines.stream().filter(line -> line.startsWith("import ")).collect(joining("\n"))
            + "\nclass Example { void run() throws Exception {\n"
            + lines.stream().filter(line -> !line.startsWith("import ")).collect(joining("\n"))
            + "\n}}";
    String file = Files.writeString(dir.resolve("Example.java"), source).toString();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", "target/classes", file};
    int code = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments);
    assertThat(code).as(errors.toString(StandardCharsets.UTF_8)).isZero();
  }
}
