package org.tercet.internal.input;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** "Did you mean" for a misspelt key, bus, column or file. */
public final class Spelling {
  private static final int MAX_LENGTH = 200;
  private static final int MAX_LISTED = 12;

  private Spelling() {}

  /** Text to end a message with: {@code "; did you mean 'x'?"}, or nothing if none is near. */
  public static String hint(String written, Collection<String> known) {
    return closest(written, known).map(name -> "; did you mean '" + name + "'?").orElse("");
  }

  /** As {@link #hint}, but lists the choices when none is near and they are few. */
  public static String hintOrChoices(String written, Collection<String> known) {
    String hint = hint(written, known);
    boolean list = hint.isEmpty() && !known.isEmpty() && known.size() <= MAX_LISTED;
    return list ? "; choose from " + String.join(", ", known) : hint;
  }

  /** The known name nearest to {@code written} in any letter case; ties go alphabetically. */
  public static Optional<String> closest(String written, Collection<String> known) {
    String word = written.toLowerCase(Locale.ROOT);
    if (word.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    int allowed = Math.min(3, Math.max(1, word.length() / 3));
    String best = "";
    int bestScore = Integer.MAX_VALUE;
    for (String name : known) {
      int score = score(word, name.toLowerCase(Locale.ROOT), allowed);
      if (score < bestScore || (score == bestScore && name.compareTo(best) < 0)) {
        best = name;
        bestScore = score;
      }
    }
    return bestScore == Integer.MAX_VALUE ? Optional.empty() : Optional.of(best);
  }

  /** Ranks typos first, then a name with a part missing, such as capacity for capacity_kwh. */
  private static int score(String word, String name, int allowed) {
    int lengthGap = Math.abs(word.length() - name.length());
    if (lengthGap <= allowed) {
      int edits = editDistance(word, name);
      if (edits <= allowed) {
        return edits;
      }
    }
    boolean part =
        Math.min(word.length(), name.length()) >= 3
            && (name.startsWith(word) || name.endsWith(word) || word.startsWith(name));
    return part ? allowed + lengthGap : Integer.MAX_VALUE;
  }

  /** Edit distance, with two swapped neighbours counted as one edit. */
  private static int editDistance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
