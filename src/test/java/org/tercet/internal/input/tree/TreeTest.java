package org.tercet.internal.input.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;

class TreeTest {
  private static Tree yaml(String text) {
    return TreeReader.parse(text, "a.yaml");
  }

  @Test
  void keepsScalarsAsWrittenInBothLanguages() {
    assertThat(TreeWriter.inline(yaml("[650, 01, 1e3, 1.10, no]")))
        .isEqualTo("[650, \"01\", \"1e3\", 1.10, \"no\"]");
    assertThat(TreeWriter.inline(TreeReader.parse("{\n\t\"a\": [1e3, 1.10], // note\n}", "a.JSON")))
        .isEqualTo("{a: [\"1e3\", 1.10]}");
  }

  @Test
  void readsTextCopiedFromAWebPage() {
    assertThat(TreeWriter.inline(yaml("a:\n\u00A0\u00A0b:\u00A01"))).isEqualTo("{a: {b: 1}}");
  }

  @Test
  void followsAnchorsAndMerges() {
    assertThat(TreeWriter.inline(yaml("a: &x {p: &n 1, q: 2}\nb: {<<: *x, q: *n}")))
        .isEqualTo("{a: {p: 1, q: 2}, b: {q: 1, p: 1}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a.yaml | a: 1\\nb: [1, 2\\nc: 3 | from line 2
      a.yaml | a:\\n\\tb: 1           | a.yaml:2: not valid YAML: a tab
      a.yaml | a: "..\\data"          | single quotes
      a.yaml | a: &x [*x]             | has no anchor
      a.yaml | a: 1\\n---\\nb: 2      | a.yaml:3: a second document
      a.yaml | # only this            | nothing to read
      a.json | {"a": 1\\n"b": 2}      | a.json:2: not valid JSON
      a.json | {"a": [1,              | not valid JSON
      """)
  void locatesBrokenSyntax(String file, String text, String message) {
    assertThatThrownBy(() -> TreeReader.parse(text.replace("\\n", "\n").replace("\\t", "\t"), file))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesRunawayNestingAndAliases() {
    assertThatThrownBy(() -> yaml("[".repeat(5000))).hasMessageContaining("nested deeper");
    StringBuilder text = new StringBuilder("k0: &k0 [1, 1]\n");
    for (int i = 1; i < 40; i++) {
      text.append("k" + i + ": &k" + i + " [*k" + (i - 1) + ", *k" + (i - 1) + "]\n");
    }
    assertThatThrownBy(() -> yaml(text.toString())).hasMessageContaining("more than the limit");
  }

  @Property(seed = "1", tries = 300)
  void anyTextSurvivesBeingWrittenAndRead(@ForAll String text) {
    Tree tree =
        Tree.of(
            Map.of("list", List.of(Map.of("name", text, "long", "x".repeat(120)), List.of(text))));
    assertThat(TreeWriter.inline(yaml(TreeWriter.yaml(tree)))).isEqualTo(TreeWriter.inline(tree));
  }

  @Test
  void editsByNamePositionOrWildcard() {
    Tree tree = yaml("storage: [{name: a, kw: 1}, {name: b.1, kw: 2}]");
    tree = path("storage.A.soc.min").set(tree, Tree.of(0.1));
    tree = path("storage.*.kw").set(tree, Tree.of(5));
    assertThat(TreeWriter.inline(tree))
        .isEqualTo("{storage: [{name: a, kw: 5, soc: {min: 0.1}}, {name: b.1, kw: 5}]}");
    assertThat(path("storage.b\\.1").remove(tree))
        .isEqualTo(path("storage.2").remove(tree))
        .isNotEqualTo(tree);
    assertThatThrownBy(() -> path("storage.zzz.kw").remove(yaml("storage: [{name: bat}]")))
        .hasMessageContaining("choose from bat");
  }

  private static TreePath path(String path) {
    return new TreePath(path, Place.NOWHERE);
  }
}
