package org.tercet.internal.io.matpower;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.FilePaths;
import org.tercet.internal.input.Place;
import org.tercet.internal.input.TextFile;
import org.tercet.internal.io.matpower.Tokens.Token;
import org.tercet.internal.io.matpower.Tokens.TokenKind;

/** Runs the assignments of a case file, and holds the fields of the case that they build. */
final class Script {
  private static final Set<String> ENDINGS = Set.of("end", "endfunction", "return");

  private static final int MAX_MEGABYTES = 64;
  private static final int MAX_FILES = 50;

  private final Tokens tokens;
  private final Path folder;

  /** Every file read so far, by this script and those that load it. */
  private final List<Path> files;

  private final Map<String, Matrix> variables = new HashMap<>();
  private final Map<String, Place> assigned = new TreeMap<>();
  private final Expressions expressions;
  private String prefix = "mpc.";

  private Script(String text, String file, List<Path> files) {
    this.files = files;
    folder = FilePaths.folderOf(Path.of(file));
    tokens = new Tokens(text, file);
    expressions = new Expressions(tokens, variables);
  }

  static Script load(Path file, Place namedAt, List<Path> files) {
    files.add(file);
    if (files.size() > MAX_FILES) {
      throw new BadInput(
          namedAt, "cases are loaded more than " + MAX_FILES + " times; does one load itself?");
    }
    return run(TextFile.read(file, namedAt, MAX_MEGABYTES), file.toString(), files);
  }

  static Script run(String text, String file, List<Path> files) {
    Script script = new Script(text, file, files);
    script.statements();
    return script;
  }

  /** A numeric field of the case, such as "bus". */
  Optional<Matrix> field(String name) {
    return Optional.ofNullable(variables.get(prefix + name));
  }

  /** Every field of the case, with the place where it was last set. */
  Map<String, Place> fields() {
    Map<String, Place> fields = new TreeMap<>();
    assigned.forEach(
        (name, place) -> {
          if (!prefix.isEmpty() && name.startsWith(prefix)) {
            fields.put(name.substring(prefix.length()), place);
          }
        });
    return fields;
  }

  private void statements() {
    skipBreaks();
    if (atWord("function")) {
      signature();
    }
    for (skipBreaks(); tokens.peek().kind() != TokenKind.END; skipBreaks()) {
      if (tokens.peek().kind() == TokenKind.NAME && ENDINGS.contains(tokens.peek().text())) {
        return;
      }
      statement();
      if (!atBreak() && tokens.peek().kind() != TokenKind.END) {
        throw tokens.unexpected("the end of the statement");
      }
    }
  }

  /** Version 2 returns one struct; version 1 returns the matrices themselves. */
  private void signature() {
    tokens.next();
    List<String> results = tokens.peek().is("[") ? names() : List.of(tokens.name());
    prefix = results.size() == 1 ? results.get(0) + "." : "";
    tokens.expect("=");
    while (!atBreak() && tokens.peek().kind() != TokenKind.END) {
      tokens.next();
    }
  }

  private void statement() {
    Place place = tokens.place();
    if (tokens.peek().is("[")) {
      List<String> names = names();
      tokens.expect("=");
      define(names, tokens.name(), place);
      return;
    }
    String name = tokens.name();
    if (name.equals("define_constants")) {
      ColumnIndices.ALL.forEach(
          (constant, value) -> variables.put(constant, Matrix.row(place, value)));
    } else if (tokens.skip("=")) {
      assign(name, place);
    } else if (tokens.peek().is("(") && (variables.containsKey(name) || name.contains("."))) {
      Matrix matrix = expressions.variable(name, place);
      int[][] chosen = expressions.subscripts(matrix, true);
      tokens.expect("=");
      boolean removes = tokens.peek().is("[") && tokens.peekSecond().is("]");
      Matrix value = expressions.expression();
      variables.put(
          name,
          removes && value.size() == 0
              ? matrix.without(chosen[0], chosen[1], place)
              : matrix.assign(chosen[0], chosen[1], value, place));
    } else {
      throw new BadInput(
          place,
          "'"
              + name
              + "' is not supported: a case file may only assign numbers and matrices; run it in MATPOWER and write it out with savecase");
    }
  }

  private void assign(String name, Place place) {
    if (assignsCase(name, place)) {
      return;
    }
    assigned.put(name, place);
    if (tokens.peek().kind() == TokenKind.TEXT || tokens.peek().is("{")) {
      // Text and cell arrays are labels, which no power flow depends on.
      int open = 0;
      do {
        Token token = tokens.next();
        if (token.kind() == TokenKind.END) {
          throw new BadInput(place, "this '{' is never closed");
        }
        open += token.is("{") ? 1 : token.is("}") ? -1 : 0;
      } while (open > 0);
      variables.remove(name);
    } else {
      variables.put(name, expressions.expression());
    }
  }

  /** Reads a whole case: by loadcase, by the name of its file, or from another variable. */
  private boolean assignsCase(String name, Place place) {
    Token first = tokens.peek();
    if (first.kind() != TokenKind.NAME
        || tokens.peekSecond().is(".")
        || variables.containsKey(first.text())) {
      return false;
    }
    boolean wrapped = atWord("loadcase");
    if (!wrapped
        && !isCase(first.text())
        && !Files.isRegularFile(folder.resolve(first.text() + ".m"))) {
      return false;
    }
    if (wrapped) {
      tokens.next();
      tokens.expect("(");
    }
    Token source = tokens.peek();
    if (source.kind() != TokenKind.TEXT && source.kind() != TokenKind.NAME) {
      throw tokens.unexpected("the name of a case");
    }
    tokens.next();
    if (tokens.skip("(")) {
      tokens.expect(")");
    }
    if (wrapped) {
      tokens.expect(")");
    }
    if (source.kind() == TokenKind.NAME && isCase(source.text())) {
      copyCase(this, source.text() + ".", name + ".");
    } else {
      Script loaded = load(caseFile(source.text(), place), place, files);
      copyCase(loaded, loaded.prefix, name + ".");
    }
    return true;
  }

  private boolean isCase(String name) {
    return variables.keySet().stream().anyMatch(key -> key.startsWith(name + "."));
  }

  private Path caseFile(String written, Place place) {
    if (written.endsWith(".mat")) {
      throw new BadInput(
          place, "a .mat file is not supported; write it as a .m file with savecase");
    }
    Path file = FilePaths.resolve(folder, written.endsWith(".m") ? written : written + ".m", place);
    if (!Files.exists(file)) {
      throw new BadInput(
          place, "there is no " + file + "; MATLAB's path is not searched, so copy the case there");
    }
    return file;
  }

  private void copyCase(Script source, String from, String to) {
    copyFields(new HashMap<>(source.variables), from, variables, to);
    copyFields(new HashMap<>(source.assigned), from, assigned, to);
  }

  private static <T> void copyFields(
      Map<String, T> source, String from, Map<String, T> target, String to) {
    target.keySet().removeIf(key -> key.startsWith(to));
    source.forEach(
        (key, value) -> {
          if (key.startsWith(from)) {
            target.put(to + key.substring(from.length()), value);
          }
        });
  }

  private void define(List<String> names, String function, Place place) {
    List<Integer> values = ColumnIndices.returnedBy(function);
    if (values.isEmpty()) {
      throw new BadInput(
          place,
          "the function '"
              + function
              + "' is not supported; only idx_bus, idx_brch, idx_gen and idx_cost are");
    }
    if (names.size() > values.size()) {
      throw new BadInput(place, function + " returns only " + values.size() + " values");
    }
    for (int i = 0; i < names.size(); i++) {
      variables.put(names.get(i), Matrix.row(place, values.get(i)));
    }
    if (tokens.skip("(")) {
      tokens.expect(")");
    }
  }

  private List<String> names() {
    tokens.expect("[");
    List<String> names = new ArrayList<>();
    while (!tokens.skip("]")) {
      names.add(tokens.skip("~") ? "~" : tokens.name());
      tokens.skip(",");
    }
    return names;
  }

  private boolean atWord(String word) {
    return tokens.peek().kind() == TokenKind.NAME && tokens.peek().text().equals(word);
  }

  private boolean atBreak() {
    return tokens.peek().is("\n") || tokens.peek().is(";") || tokens.peek().is(",");
  }

  private void skipBreaks() {
    while (atBreak()) {
      tokens.next();
    }
  }
}
