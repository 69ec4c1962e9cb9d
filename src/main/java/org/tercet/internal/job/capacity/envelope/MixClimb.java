package org.tercet.internal.job.capacity.envelope;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import org.tercet.internal.job.capacity.envelope.MixPlayer.PlayedMix;

/**
 * Climbs to the mix that is worst for one limit. Each step moves every connection towards the end
 * of its envelope that the exact slopes point to, and is shortened if the top lies inside the box.
 *
 * <p>Power on another phase turns a voltage more than it stretches it, so either end may be a top
 * for that phase. The climb is therefore repeated with each weakly coupled phase at its other end.
 */
final class MixClimb {
  private static final int MOST_STEPS = 8;
  private static final double SHORTEST_STEP = 0.2;

  /** A climb ends when its slopes promise less than this. */
  private static final double LEAST_GAIN_PU = 2e-7;

  /** A phase is weakly coupled if turning it round loses less than this share of the swing. */
  private static final double WEAK_SHARE = 0.25;

  /**
   * A limit further than this share of the swing below the level of interest has no other top above
   * it.
   */
  private static final double NEAR_SHARE = 0.05;

  /**
   * Where a climb ended.
   *
   * @param promisedPu what the slopes there still promise
   */
  record Summit(int limit, double[] mix, PlayedMix played, double[] slopes, double promisedPu) {
    double excessPu() {
      return played.excessesPu()[limit];
    }
  }

  private final MixPlayer player;
  private final EnvelopeBox box;
  private final Collection<List<Integer>> phases;
  private final BiConsumer<double[], PlayedMix> witness;

  /** The witness sees every mix that is played, by its shares. */
  MixClimb(MixPlayer player, EnvelopeBox box, BiConsumer<double[], PlayedMix> witness) {
    this.player = player;
    this.box = box;
    this.witness = witness;
    phases = player.phaseGroups();
  }

  PlayedMix play(double[] mix, PlayedMix near) {
    PlayedMix played = player.play(box.injectedKw(mix), near);
    witness.accept(mix, played);
    return played;
  }

  /** A mix as it is, with no climb. */
  Summit at(int limit, double[] mix) {
    PlayedMix played = play(mix, player.zero);
    return new Summit(limit, mix, played, player.slopes(played, limit), 0);
  }

  /** The highest top that is found from a mix. It may end early once it cannot reach the level. */
  Summit from(int limit, double[] start, double levelPu) {
    Summit best = ascend(limit, start, play(start, player.zero), levelPu);
    double swingPu = Math.abs(best.excessPu() - player.zero.excessesPu()[limit]);
    for (List<Integer> phase : phases) {
      if (best.excessPu() + NEAR_SHARE * swingPu < levelPu) {
        break;
      }
      double[] turned = best.mix().clone();
      double lossPu = 0;
      for (int c : phase) {
        turned[c] = 1 - turned[c];
        lossPu += Math.abs(best.slopes()[c]) * box.widthKw(c);
      }
      if (lossPu < WEAK_SHARE * swingPu) {
        PlayedMix played = play(turned, best.played());
        if (played.excessesPu()[limit] + NEAR_SHARE * swingPu > best.excessPu()) {
          Summit other = ascend(limit, turned, played, best.excessPu());
          best = other.excessPu() > best.excessPu() ? other : best;
        }
      }
    }
    return best;
  }

  private Summit ascend(int limit, double[] start, PlayedMix first, double levelPu) {
    double[] mix = start;
    PlayedMix played = first;
    for (int step = 0; ; step++) {
      double[] slopes = player.slopes(played, limit);
      double[] corner = mix.clone();
      double promisedPu = 0;
      for (int c = 0; c < corner.length; c++) {
        double end = slopes[c] > 0 ? 1 : 0;
        double gainPu = slopes[c] * (end - mix[c]) * box.widthKw(c);
        if (gainPu > LEAST_GAIN_PU / corner.length) {
          corner[c] = end;
          promisedPu += gainPu;
        }
      }
      Summit here = new Summit(limit, mix, played, slopes, promisedPu);
      if (step == MOST_STEPS
          || promisedPu < LEAST_GAIN_PU
          || here.excessPu() + 2 * promisedPu < levelPu) {
        return here;
      }
      for (double length = 1; played.excessesPu()[limit] <= here.excessPu(); length /= 2) {
        if (length < SHORTEST_STEP) {
          return here;
        }
        mix = between(here.mix(), corner, length);
        played = play(mix, here.played());
      }
    }
  }

  private static double[] between(double[] from, double[] to, double length) {
    double[] mix = new double[from.length];
    Arrays.setAll(mix, c -> from[c] + length * (to[c] - from[c]));
    return mix;
  }
}
