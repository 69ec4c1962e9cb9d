package org.tercet.internal.io.matpower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.io.matpower.Tokens.Token;
import org.tercet.internal.io.matpower.Tokens.TokenKind;

/** Runs the assignments of a case file, and holds the fields of the case that they build. */
final class Script {
  private static final Set<String> ENDINGS = Set.of("end", "endfunction", "return");

  private final Tokens tokens;
  private final Map<String, Matrix> variables = new HashMap<>();
  private final Map<String, Place> assigned = new TreeMap<>();
  private final Expressions expressions;
  private String prefix = "mpc.";

  private Script(String text, String file) {
    tokens = new Tokens(text, file);
    expressions = new Expressions(tokens, variables);
  }

  static Script run(String text, String file) {
    Script script = new Script(text, file);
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
      int[][] chosen = expressions.subscripts(matrix);
      tokens.expect("=");
      variables.put(name, matrix.assign(chosen[0], chosen[1], expressions.expression(), place));
    } else {
      throw new BadInput(
          place,
          "'"
              + name
              + "' is not supported: a case file may only assign numbers and matrices; run it in MATPOWER and write it out with savecase");
    }
  }

  private void assign(String name, Place place) {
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
