package org.tercet.internal.job.capacity.envelope;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tercet.internal.job.capacity.CapacityProgress;
import org.tercet.internal.job.capacity.Headroom;
import org.tercet.internal.job.capacity.StoppingLimit;
import org.tercet.internal.job.capacity.envelope.MixPlayer.PlayedMix;
import org.tercet.internal.job.capacity.envelope.PeriodEnvelopes.MixViolation;
import org.tercet.internal.limit.LimitValue;
import org.tercet.internal.limit.OperatingLimit;
import org.tercet.internal.powerflow.Diverged;
import org.tercet.internal.study.EnvelopeQuestion;
import org.tercet.internal.study.EnvelopeQuestion.FairnessRule;
import org.tercet.internal.study.EnvelopeQuestion.SafeFor;

/** Finds one period's envelopes, names what binds them, and tests what they do not promise. */
final class PeriodSolver {
  /** A row binds if it has less than this share of its room left, which is above any margin. */
  private static final double BINDING = 5e-3;

  /** So many binding mixes are played with the controls acting. */
  private static final int MIXES_WITH_CONTROLS = 8;

  private final MixPlayer player;
  private final EnvelopeQuestion question;
  private final LinearScreen screen;
  private final SafeSharing sharing;
  private final EnvelopeBox caps;
  private final EnvelopeBox box;

  /** The tightest first. */
  private final List<EnvelopeRow> rows;

  private final double[] slacksPu;
  private boolean otherMixCollapses;

  private PeriodSolver(MixPlayer player, EnvelopeQuestion question, CapacityProgress progress) {
    this.player = player;
    this.question = question;
    caps = player.connected.caps;
    screen = new LinearScreen(player);
    sharing = new SafeSharing(player, screen, question.safeFor(), progress);
    EnvelopeBox found = share(question.rule(), sharing, caps);
    box = found;
    rows =
        sharing.rows().stream()
            .sorted(
                Comparator.comparingDouble(
                    row -> row.slackPu(found) / Math.max(row.roomPu(), Double.MIN_NORMAL)))
            .toList();
    slacksPu = rows.stream().mapToDouble(row -> row.slackPu(found)).toArray();
  }

  static PeriodEnvelopes solve(
      MixPlayer player, EnvelopeQuestion question, CapacityProgress progress) {
    List<LimitValue> broken = player.headroom.broken();
    int connections = player.connected.loads.size();
    if (!broken.isEmpty()) {
      StoppingLimit stop = new StoppingLimit(broken.get(0).limit().key(), broken.get(0).where());
      return new PeriodEnvelopes(
          WaterFilling.zeros(player.connected.caps),
          Collections.nCopies(connections, stop),
          broken,
          Optional.empty(),
          Optional.empty(),
          false);
    }
    PeriodSolver solver = new PeriodSolver(player, question, progress);
    Optional<MixViolation> worstMix =
        question.safeFor() == SafeFor.ANY ? Optional.empty() : solver.worstMix();
    Optional<MixViolation> afterControls =
        player.connected.feeder.controls().isEmpty() ? Optional.empty() : solver.afterControls();
    return new PeriodEnvelopes(
        solver.box,
        IntStream.range(0, connections).mapToObj(solver::stop).toList(),
        List.of(),
        worstMix,
        afterControls,
        solver.otherMixCollapses);
  }

  private static EnvelopeBox share(FairnessRule rule, SafeSharing sharing, EnvelopeBox caps) {
    EnvelopeBox zeros = WaterFilling.zeros(caps);
    return switch (rule) {
      case EQUAL -> sharing.share(WaterFilling.equalFractions(caps), zeros);
      case MAX_MIN -> {
        EnvelopeBox level = sharing.share(WaterFilling.equalKw(caps), zeros);
        yield sharing.share(WaterFilling.maxMin(caps, level), level);
      }
      case PROPORTIONAL_FAIR -> sharing.share(new SharingByPrice(caps, true), zeros);
      case LARGEST_SUM -> sharing.share(new SharingByPrice(caps, false), zeros);
    };
  }

  /** What binds a connection's export, or its import if the export is at its cap. */
  private StoppingLimit stop(int connection) {
    String name = player.connected.loads.get(connection).name();
    int limit =
        box.exportKw(connection) < caps.exportKw(connection)
            ? connection
            : box.connections() + connection;
    if (box.kw()[limit] >= caps.kw()[limit]) {
      return new StoppingLimit(
          player.connected.isSupplied(connection) ? StoppingLimit.CAP : "no_supply", name);
    }
    Optional<Diverged> collapse = sharing.collapse();
    if (collapse.isPresent() && (rows.isEmpty() || !rows.get(0).isTight(box, BINDING))) {
      return StoppingLimit.of(collapse.get());
    }
    // Of the rows that bind, the one in which this limit takes up room fastest.
    int first = 0;
    double leastKw = Double.POSITIVE_INFINITY;
    for (int r = 0; question.rule() != FairnessRule.EQUAL && r < rows.size(); r++) {
      double kw =
          Math.max(slacksPu[r], BINDING * rows.get(r).roomPu()) / rows.get(r).weights()[limit];
      if (rows.get(r).weights()[limit] > 0 && kw < leastKw) {
        first = r;
        leastKw = kw;
      }
    }
    return StoppingLimit.of(player.headroom.limits().get(rows.get(first).limit()));
  }

  private Optional<MixViolation> worstMix() {
    MixSearch search = new MixSearch(player, screen, box, SafeFor.ANY, 0);
    try {
      search.run(true);
    } catch (Diverged diverged) {
      otherMixCollapses = true;
    }
    return search.worst().flatMap(worst -> violation(worst.played()));
  }

  private Optional<MixViolation> afterControls() {
    List<double[]> mixes = new ArrayList<>(List.of(box.allAt(1), box.allAt(0)));
    rows.stream().limit(MIXES_WITH_CONTROLS).forEach(row -> mixes.add(row.mix()));
    List<MixViolation> found = new ArrayList<>();
    for (double[] mix : mixes) {
      try {
        violation(player.withControlsActing(box.injectedKw(mix))).ifPresent(found::add);
      } catch (Diverged diverged) {
        otherMixCollapses = true;
      }
    }
    return found.stream().max(Comparator.comparingDouble(MixViolation::excessPu));
  }

  private Optional<MixViolation> violation(PlayedMix played) {
    int limit = Headroom.worst(played.excessesPu());
    return limit >= 0 && played.excessesPu()[limit] > OperatingLimit.TOLERANCE_PU
        ? Optional.of(
            new MixViolation(
                player.headroom.reading(limit, played.flow()), played.excessesPu()[limit]))
        : Optional.empty();
  }
}
