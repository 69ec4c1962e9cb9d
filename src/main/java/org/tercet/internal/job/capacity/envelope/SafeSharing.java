package org.tercet.internal.job.capacity.envelope;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.job.capacity.CapacityProgress;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.study.EnvelopeQuestion.SafeFor;

/**
 * Shares one period's room so that the exact power flow agrees. A rule proposes envelopes within
 * the rows so far; a search then plays their worst mixes, corrects the rows that bind and adds
 * those that are broken. Only envelopes that a whole search found safe are ever returned.
 */
final class SafeSharing {
  private static final int MOST_LINEAR_ROUNDS = 25;
  private static final int MOST_EXACT_ROUNDS = 20;
  private static final int MOST_HALVINGS = 30;

  /** A proposal must beat the best safe envelopes by this share to be worth a search. */
  private static final double LEAST_GAIN = 2e-4;

  /**
   * Envelopes that fail are trimmed, and not shared anew, if that loses less than this share for
   * each round so far. A largest sum can otherwise jump between answers that each narrowly fail.
   */
  private static final double TRIM_A_ROUND = 1.5e-3;

  /** Rows drawn at failed envelopes are trusted to rule out only this much below them. */
  private static final double WIDEST_GAP = 0.01;

  /** A proposal leaves this share of each row's room. It grows while proposals narrowly fail. */
  private static final double FIRST_MARGIN = 4e-5;

  private static final double LAST_MARGIN = 2e-3;
  private static final int ROUNDS_AT_FIRST_MARGIN = 3;

  /** Rows with less than this share of their room left are linearised again. */
  private static final double TIGHT = 0.02;

  /** While the rows are only the screen's, those with more than this share left are dropped. */
  private static final double LOOSE = 0.3;

  /** A linear round adds so many rows, or as many as there are, which keeps the programs small. */
  private static final int FEW_ROWS = 24;

  private final MixPlayer player;
  private final LinearScreen screen;
  private final SafeFor safeFor;
  private final CapacityProgress progress;
  private final Map<Integer, EnvelopeRow> rows = new LinkedHashMap<>();

  /** Earlier forms of rows that a proposal then broke. Forgetting them lets proposals cycle. */
  private final List<EnvelopeRow> replaced = new ArrayList<>();

  private double doubt;
  private @Nullable Diverged collapse;

  SafeSharing(MixPlayer player, LinearScreen screen, SafeFor safeFor, CapacityProgress progress) {
    this.player = player;
    this.screen = screen;
    this.safeFor = safeFor;
    this.progress = progress;
  }

  List<EnvelopeRow> rows() {
    return Stream.concat(rows.values().stream(), replaced.stream()).toList();
  }

  /** Present if the last envelopes to fail had a mix with no power flow. */
  Optional<Diverged> collapse() {
    return Optional.ofNullable(collapse);
  }

  /** The best safe envelopes by a rule. The floor is known to be safe. */
  EnvelopeBox share(SharingRule rule, EnvelopeBox floor) {
    EnvelopeBox safe = floor;
    EnvelopeBox proposal = shareByScreen(rule);
    EnvelopeBox failed = floor;
    double margin = FIRST_MARGIN;
    boolean trimmed = false;
    for (int round = 1; round <= MOST_EXACT_ROUNDS && beats(rule, proposal, safe); round++) {
      failed = proposal;
      Optional<EnvelopeBox> nearby = Optional.empty();
      Map<Integer, EnvelopeRow> before = Map.copyOf(rows);
      double mostLoss = (round - 1) * TRIM_A_ROUND;
      if (isSafe(proposal, rule)) {
        safe = proposal;
      } else if (collapse != null) {
        safe = halveUntilPlayable(rule, safe, proposal);
      } else {
        if (round >= ROUNDS_AT_FIRST_MARGIN) {
          margin = Math.min(LAST_MARGIN, 2 * margin);
          if (!rule.stopsTogether()) {
            keepReplaced(before, proposal);
          }
        }
        // The first proposal rests on the screen's rows, which may also be too tight.
        nearby = round > 1 ? trimmed(rule, proposal, margin, mostLoss) : nearby;
      }
      boolean trimHeld = trimmed && safe.equals(proposal);
      trimmed = nearby.isPresent();
      proposal = trimmed ? nearby.get() : propose(rule, proposal, margin);
      if (trimHeld && rule.score(safe) > (1 - mostLoss) * rule.score(proposal)) {
        return safe;
      }
    }
    if (rule.score(failed) > (1 + WIDEST_GAP) * rule.score(safe) && !beats(rule, proposal, safe)) {
      proposal = failed;
    }
    // Rows do not settle across a curve's knee or at a collapse, but bisection always ends.
    for (int halving = 0; halving < MOST_HALVINGS && beats(rule, proposal, safe); halving++) {
      EnvelopeBox middle = safe.halfwayTo(proposal);
      if (isSafe(middle, rule)) {
        safe = middle;
      } else {
        proposal = middle;
      }
    }
    return safe;
  }

  /** Gains rows from envelopes small enough to have power flows, and returns the best safe ones. */
  private EnvelopeBox halveUntilPlayable(
      SharingRule rule, EnvelopeBox safe, EnvelopeBox collapsed) {
    EnvelopeBox box = collapsed;
    for (int halving = 0;
        halving < MOST_HALVINGS && collapse != null && beats(rule, box, safe);
        halving++) {
      box = safe.halfwayTo(box);
      if (isSafe(box, rule)) {
        return box;
      }
    }
    return safe;
  }

  private static boolean beats(SharingRule rule, EnvelopeBox box, EnvelopeBox other) {
    return rule.score(box) > (1 + LEAST_GAIN) * rule.score(other);
  }

  private EnvelopeBox propose(SharingRule rule, EnvelopeBox last, double margin) {
    progress.checkCancelled();
    return rule.share(narrowed(margin), last);
  }

  private void keepReplaced(Map<Integer, EnvelopeRow> before, EnvelopeBox failed) {
    rows.forEach(
        (id, row) -> {
          EnvelopeRow old = before.get(id);
          if (old != null && row.slackPu(failed) < 0) {
            replaced.add(old);
          }
        });
  }

  private Optional<EnvelopeBox> trimmed(
      SharingRule rule, EnvelopeBox failed, double margin, double mostLoss) {
    return rule.trim(narrowed(margin), failed)
        .filter(box -> rule.score(box) > (1 - mostLoss) * rule.score(failed));
  }

  private Map<Integer, EnvelopeRow> narrowed(double margin) {
    Map<Integer, EnvelopeRow> narrowed = new LinkedHashMap<>();
    rows.forEach((id, row) -> narrowed.put(id, row.narrowed(margin)));
    for (int k = 0; k < replaced.size(); k++) {
      narrowed.put(Integer.MIN_VALUE + k, replaced.get(k).narrowed(margin));
    }
    return narrowed;
  }

  /** Comes near the answer with no power flow at all. */
  private EnvelopeBox shareByScreen(SharingRule rule) {
    Set<Integer> exact = Set.copyOf(rows.keySet());
    EnvelopeBox box = rule.estimate(narrowed(FIRST_MARGIN), player.connected.caps);
    for (int round = 0; round < MOST_LINEAR_ROUNDS; round++) {
      Set<List<Object>> families = new HashSet<>();
      Map<Integer, EnvelopeRow> added = new LinkedHashMap<>();
      for (Threat threat : screen.threats(box, safeFor, -TIGHT)) {
        if (added.size() < Math.max(FEW_ROWS, rows.size())
            && families.add(threat.family(player.headroom.limits()))
            && !exact.contains(threat.id())) {
          added.put(
              threat.id(),
              EnvelopeRow.of(
                  threat.limit(),
                  threat.corner(),
                  threat.slopes(),
                  threat.excessPu(),
                  box,
                  player,
                  safeFor));
        }
      }
      if (added.isEmpty()) {
        break;
      }
      EnvelopeBox before = box;
      rows.entrySet()
          .removeIf(row -> !exact.contains(row.getKey()) && !row.getValue().isTight(before, LOOSE));
      rows.putAll(added);
      progress.checkCancelled();
      box = rule.estimate(narrowed(FIRST_MARGIN), box);
    }
    return box;
  }

  /** Searches the box, and learns rows from it. */
  private boolean isSafe(EnvelopeBox box, SharingRule rule) {
    progress.checkCancelled();
    MixSearch search = new MixSearch(player, screen, box, safeFor, doubt);
    try {
      rows.forEach(
          (id, row) -> {
            if (row.isTight(box, TIGHT)) {
              search.refresh(id, row);
            }
          });
      search.run(rule.stopsTogether());
    } catch (Diverged diverged) {
      collapse = diverged;
      return false;
    }
    rows.putAll(search.rows());

    doubt = search.doubt();
    collapse = search.isSafe() ? collapse : null;
    return search.isSafe();
  }
}
