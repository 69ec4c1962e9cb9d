package org.tercet.internal.job.capacity.envelope;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tercet.internal.job.capacity.Headroom;
import org.tercet.internal.job.capacity.envelope.MixClimb.Summit;
import org.tercet.internal.job.capacity.envelope.MixPlayer.PlayedMix;
import org.tercet.internal.study.EnvelopeQuestion.SafeFor;

/**
 * Looks for the mixes within one box of envelopes that break a limit. It is a search and no proof.
 *
 * <p>The linear screen ranks the threats. Each is climbed in the exact power flow, unless a like
 * one has already shown that it is safe. Every mix that is played is checked against every limit.
 */
final class MixSearch {
  /**
   * The least share of its swing by which the screen may be wrong. It grows with the errors seen.
   */
  private static final double LEAST_DOUBT = 0.3;

  private static final double MOST_DOUBT = 1;

  /** Besides its own family, a threat is compared with so many of those last climbed. */
  private static final int RECENT_THREATS = 16;

  /**
   * Every corner is played if there are so few connections, and corners times nodes is so small.
   */
  private static final int ENUMERATED_CONNECTIONS = 12;

  private static final long ENUMERATED_NODES = 1_000_000;

  /** The exact top of a threat, or a bound on it. */
  private record ClimbedThreat(Threat threat, double excessPu) {}

  /** The worst that was seen. */
  record WorstMix(int limit, double[] mix, PlayedMix played) {
    double excessPu() {
      return played.excessesPu()[limit];
    }
  }

  private final MixPlayer player;
  private final LinearScreen screen;
  private final EnvelopeBox box;
  private final SafeFor safeFor;
  private final MixClimb climb;
  private final Map<Integer, EnvelopeRow> rows = new LinkedHashMap<>();
  private final Map<Integer, Summit> refreshed = new HashMap<>();
  private @Nullable WorstMix worst;
  private double doubt;

  /** Any method but this may throw {@code Diverged}, if some mix has no power flow. */
  MixSearch(
      MixPlayer player, LinearScreen screen, EnvelopeBox box, SafeFor safeFor, double doubtSoFar) {
    this.player = player;
    this.screen = screen;
    this.box = box;
    this.safeFor = safeFor;
    climb = new MixClimb(player, box, this::witness);
    // A curve's slope at zero says little about its slope elsewhere.
    doubt =
        player.connected.feeder.flow().hasCurves() ? MOST_DOUBT : Math.max(LEAST_DOUBT, doubtSoFar);
  }

  /** Linearises a row again, at its worst mix in this box. */
  void refresh(int id, EnvelopeRow row) {
    Summit summit = summit(row.limit(), row.mix(), Double.NEGATIVE_INFINITY);
    refreshed.put(id, summit);
    addRow(id, summit);
  }

  /**
   * Searches, and adds a row for each family of threats that breaks a limit.
   *
   * @param onlyTheWorst passes over the threats that cannot beat the worst so far
   */
  void run(boolean onlyTheWorst) {
    climb.play(box.allAt(1), player.zero);
    climb.play(box.allAt(0), player.zero);
    Map<List<Object>, List<ClimbedThreat>> families = new HashMap<>();
    List<ClimbedThreat> climbed = new ArrayList<>();
    for (Threat threat : screen.threats(box, safeFor, doubt)) {
      double levelPu = onlyTheWorst ? Math.max(0, worstPu()) : 0;
      List<ClimbedThreat> family =
          families.computeIfAbsent(
              threat.family(player.headroom.limits()), any -> new ArrayList<>());
      boolean covered =
          threat.excessPu() + doubt * threat.swingPu() <= levelPu
              || (!onlyTheWorst && family.stream().anyMatch(like -> like.excessPu() > 0))
              || isCleared(threat, family, levelPu)
              || isCleared(
                  threat,
                  climbed.subList(Math.max(0, climbed.size() - RECENT_THREATS), climbed.size()),
                  levelPu);
      if (!covered) {
        ClimbedThreat done = examine(threat, levelPu);
        family.add(done);
        climbed.add(done);
      }
    }
    if (safeFor == SafeFor.ANY && (isSafe() || onlyTheWorst)) {
      enumerate();
    }
    // The worst mix may break a limit that the screen did not suspect.
    WorstMix seen = worst;
    if (seen != null && seen.excessPu() > 0) {
      addRow(-1 - seen.limit(), summit(seen.limit(), seen.mix(), 0));
    }
  }

  boolean isSafe() {
    return worstPu() <= 0;
  }

  Optional<WorstMix> worst() {
    return Optional.ofNullable(worst);
  }

  /** Those that were refreshed or added, by the id of their threat. */
  Map<Integer, EnvelopeRow> rows() {
    return rows;
  }

  double doubt() {
    return doubt;
  }

  /** The screen's errors for two threats differ by at most the doubt times their distance. */
  private boolean isCleared(Threat threat, List<ClimbedThreat> others, double levelPu) {
    for (ClimbedThreat other : others) {
      double correctedPu = threat.excessPu() - other.threat().excessPu() + other.excessPu();
      if (correctedPu <= levelPu
          && correctedPu + doubt * threat.distancePu(other.threat(), box) <= levelPu) {
        return true;
      }
    }
    return false;
  }

  private ClimbedThreat examine(Threat threat, double levelPu) {
    Summit summit = summit(threat.limit(), threat.corner(), levelPu);
    Summit earlier = refreshed.get(threat.id());
    if (earlier != null && earlier.excessPu() >= summit.excessPu()) {
      summit = earlier;
    } else if (earlier != null || summit.excessPu() > 0) {
      addRow(threat.id(), summit);
    }
    double topPu =
        summit.excessPu()
            + (summit.excessPu() + 2 * summit.promisedPu() < levelPu ? summit.promisedPu() : 0);
    if (threat.swingPu() > 0) {
      doubt =
          Math.min(
              MOST_DOUBT,
              Math.max(doubt, 2 * Math.abs(topPu - threat.excessPu()) / threat.swingPu()));
    }
    return new ClimbedThreat(threat, topPu);
  }

  private Summit summit(int limit, double[] start, double levelPu) {
    return safeFor == SafeFor.ANY ? climb.from(limit, start, levelPu) : climb.at(limit, start);
  }

  private void enumerate() {
    int connections = box.connections();
    if (connections > ENUMERATED_CONNECTIONS
        || (long) player.connected.feeder.flow().nodes().count() << connections
            > ENUMERATED_NODES) {
      return;
    }
    PlayedMix last = player.zero;
    for (int corner = 0; corner < 1 << connections; corner++) {
      // In Gray's order each corner differs from the last in one connection, which is a good start.
      int bits = corner ^ (corner >> 1);
      last =
          climb.play(
              IntStream.range(0, connections).mapToDouble(c -> (bits >> c) & 1).toArray(), last);
    }
  }

  private void addRow(int id, Summit summit) {
    rows.put(
        id,
        EnvelopeRow.of(
            summit.limit(),
            summit.mix(),
            summit.slopes(),
            summit.excessPu(),
            box,
            player,
            safeFor));
  }

  private void witness(double[] mix, PlayedMix played) {
    int limit = Headroom.worst(played.excessesPu());
    if (limit >= 0 && played.excessesPu()[limit] > worstPu()) {
      worst = new WorstMix(limit, mix, played);
    }
  }

  private double worstPu() {
    return worst == null ? Double.NEGATIVE_INFINITY : worst.excessPu();
  }
}
