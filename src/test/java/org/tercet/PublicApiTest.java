package org.tercet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is exported must keep working, so no signature may change unnoticed. */
class PublicApiTest {
  private static final Path PROMISED = Path.of("src/test/resources/org/tercet/public-api.txt");
  private static final Path PRESENT = Path.of("target/public-api.txt");

  @Test
  void signaturesAreThoseThatWerePromised() throws Exception {
    Files.write(PRESENT, signatures());
    assertThat(signatures())
        .as(
            "If the change is meant, copy %s to %s. A missing line breaks callers.",
            PRESENT, PROMISED)
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(PROMISED));
  }

  @Test
  void noSignatureNamesAnInternalType() throws Exception {
    assertThat(signatures()).noneMatch(line -> line.matches(".*\\b(org|com|me|ch)\\.\\w+\\..*"));
  }

  @Test
  void typesCanGrowWithoutBreakingCallers() throws Exception {
    for (Class<?> type : types()) {
      assertThat(type.isRecord()).as("%s is a record", type).isFalse();
      assertThat(type.getConstructors()).as("the public constructors of %s", type).isEmpty();
    }
  }

  private static Set<String> signatures() throws IOException, ClassNotFoundException {
    Set<String> lines = new TreeSet<>();
    for (Class<?> type : types()) {
      List<String> members = new ArrayList<>();
      members.add(type.isEnum() ? "enum" : type.isInterface() ? "interface" : "class");
      for (Class<?> parent : List.of(Results.class, TercetException.class, AutoCloseable.class)) {
        if (parent != type && parent.isAssignableFrom(type)) {
          members.add("is " + parent.getName());
        }
      }
      Stream.of(type.getFields()).map(Field::toGenericString).forEach(members::add);
      Stream.of(type.getConstructors()).map(Constructor::toGenericString).forEach(members::add);
      Stream.of(type.getDeclaredMethods())
          .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
          .map(Method::toGenericString)
          .forEach(members::add);
      for (String member : members) {
        String line = type.getName() + ": " + member.replace(type.getName() + ".", "");
        lines.add(line.replaceAll("public |(org\\.tercet|java(\\.[a-z]+)+)\\.(?=[A-Z])", ""));
      }
    }
    return lines;
  }

  private static List<Class<?>> types() throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/main/java/org/tercet"))) {
      for (String file : files.map(path -> path.getFileName().toString()).toList()) {
        if (file.matches("[A-Z]\\w*\\.java")) {
          Class<?> type = Class.forName("org.tercet." + file.replace(".java", ""));
          if (Modifier.isPublic(type.getModifiers())) {
            types.add(type);
            types.addAll(List.of(type.getClasses()));
          }
        }
      }
    }
    return types;
  }
}
