package org.tercet.powerflow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tercet.network.Generator;
import org.tercet.network.Network;

/** A network's circuit, legs and voltage holders together, and the matrices that they make. */
final class Equations {
  /** The most memory that the factors for other taps and positions may take, and their number. */
  private static final long CACHE_BYTES = 64L << 20;

  private static final int CACHE_ENTRIES = 256;

  final Circuit circuit;
  final Blocks blocks;
  final Legs legs;
  final List<VoltageHolder> holders = new ArrayList<>();
  final OperatingPoint nominal;

  /** The fixed slopes that the sweep's matrix holds for the legs. */
  final double[] sweepSlopes;

  /** Whether some voltage is fixed by loads alone, as on a floating neutral. */
  final boolean heldByLoads;

  private final Groups holdersByBlock;
  private final double[] remainders;
  private final Factors nominalFactors;
  private final Map<List<Double>, Factors> cache = new LinkedHashMap<>(16, 0.75f, true);

  Equations(Network network, List<Port> ports) {
    circuit = new Circuit(network);
    blocks = circuit.blocks;
    legs = new Legs(circuit, ports);
    nominal = OperatingPoint.of(network, ports.size());
    Ints holderBlocks = new Ints();
    Map<Integer, VoltageHolder> byUnknown = new HashMap<>();
    for (int g = 0; g < network.generators().size(); g++) {
      Generator generator = network.generators().get(g);
      int unknown = circuit.generatorUnknown[g];
      if (generator.model() instanceof Generator.HoldsVoltage model && unknown != blocks.ground) {
        int firstLeg = legs.first[network.loads().size() + g];
        VoltageHolder holder = byUnknown.get(unknown);
        if (holder != null) {
          holder.join(firstLeg, generator.wiring(), model);
          continue;
        }
        holder = new VoltageHolder(legs, firstLeg, unknown, generator.wiring(), model);
        byUnknown.put(unknown, holder);
        holders.add(holder);
        holderBlocks.add(blocks.of(unknown));
      }
    }
    holdersByBlock = new Groups(blocks.count, holderBlocks.toArray());
    sweepSlopes = legs.admittances(legs.powers(nominal), false);
    remainders = Factors.newRemainders(blocks);
    nominalFactors = Factors.of(blocks, new Matrix(nominal, sweepSlopes, null), remainders);
    heldByLoads = !legs.withstands(nominalFactors, legs.powers(nominal));
  }

  /** The sweep's factors, which depend only on the point's taps and capacitor positions. */
  Factors sweepFactors(OperatingPoint point) {
    if (point.sharesPositionsWith(nominal)) {
      return nominalFactors;
    }
    Ints changed = new Ints();
    List<Double> key = new ArrayList<>();
    for (int i = 0; i < circuit.transformers.size(); i++) {
      if (point.tap(i) != nominal.tap(i)) {
        changed.add(blocks.firstBlock(circuit.transformers.get(i)));
        key.add((double) i);
        key.add(point.tap(i));
      }
    }
    for (int i = 0; i < circuit.capacitors.size(); i++) {
      if (point.capacitor(i) != nominal.capacitor(i)) {
        changed.add(blocks.firstBlock(circuit.capacitors.get(i)));
        key.add(-1.0 - i);
        key.add(point.capacitor(i));
      }
    }
    Factors known = key.isEmpty() ? nominalFactors : recall(key);
    return known != null
        ? known
        : remember(
            key,
            nominalFactors.changedIn(changed, new Matrix(point, sweepSlopes, null), remainders));
  }

  /** The factors with other fixed slopes for the legs. */
  Factors factors(OperatingPoint point, double[] slopes) {
    return Factors.of(blocks, new Matrix(point, slopes, null));
  }

  /** The factors of the Jacobian at a state, given the legs' true slopes there. */
  Factors jacobian(OperatingPoint point, double[] slopes, double[] x) {
    return Factors.of(blocks, new Matrix(point, slopes, x));
  }

  private synchronized @Nullable Factors recall(List<Double> key) {
    return cache.get(key);
  }

  private synchronized Factors remember(List<Double> key, Factors factors) {
    cache.put(key, factors);
    long bytes = (long) Double.BYTES * (factors.reduce.length + factors.follow.length);
    if (cache.size() > Math.min(CACHE_ENTRIES, 1 + CACHE_BYTES / bytes)) {
      cache.remove(cache.keySet().iterator().next());
    }
    return factors;
  }

  /** Without a state, the holders' unknowns are left out of the equations. */
  private final class Matrix implements Front.Filler {
    private final OperatingPoint point;
    private final double[] slopes;
    private final double @Nullable [] state;

    Matrix(OperatingPoint point, double[] slopes, double @Nullable [] state) {
      this.point = point;
      this.slopes = slopes;
      this.state = state;
    }

    @Override
    public void fill(int block, Front front) {
      circuit.addStamps(block, front, point);
      legs.addSlopes(block, front, slopes);
      for (int i = holdersByBlock.start[block]; i < holdersByBlock.start[block + 1]; i++) {
        VoltageHolder holder = holders.get(holdersByBlock.items[i]);
        if (state == null) {
          front.add(holder.unknown(), holder.unknown(), 1, 0, 0, 1);
        } else {
          holder.addSlopes(front, state);
        }
      }
    }
  }
}
