package org.tercet.internal.study;

import java.util.ArrayList;
import java.util.List;
import org.tercet.internal.device.EnergyStore;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.input.Place;
import org.tercet.internal.network.Network;
import org.tercet.internal.text.Text;

/** What solving a study will take of the heap, so that one which cannot fit is refused at once. */
public final class MemoryNeed {
  /** A device's variables, rows and factors in one period. */
  private static final double BYTES_PER_DEVICE_PERIOD = 4000;

  /** The same for one that stores energy. */
  private static final double BYTES_PER_STORE_PERIOD = 14_000;

  /** A node's power flows and linearisation in one period. */
  private static final double BYTES_PER_NODE_PERIOD = 400;

  /** What a period takes even on the smallest feeder. */
  private static final double BYTES_PER_PERIOD = 4000;

  private static final double GIGABYTE = 1024.0 * 1024 * 1024;

  private MemoryNeed() {}

  /**
   * The devices of a study.
   *
   * @param stores how many of them store energy
   * @param complete false if there may be more
   */
  public record DeviceCount(long all, long stores, boolean complete) {
    static DeviceCount of(StudyModel study) {
      return new DeviceCount(
          (long) study.devices().size()
              + study.switched().size()
              + study.fleet().loadControls().size(),
          study.devices().stream().filter(EnergyStore.class::isInstance).count(),
          true);
    }

    double meanBytesPerPeriod() {
      return BYTES_PER_DEVICE_PERIOD
          + (BYTES_PER_STORE_PERIOD - BYTES_PER_DEVICE_PERIOD) * stores / Math.max(1, all);
    }
  }

  /** Throws {@link BadInput}, with the sizes that would fit, if Java's heap is too small. */
  public static void requireRoomToSolve(StudyModel study) {
    requireRoomToSolve(study, Runtime.getRuntime().maxMemory());
  }

  /** The same, for so many of the study's periods at a time. */
  public static void requireRoomToPlan(StudyModel study, int periods) {
    requireRoomToSolve(study.place(), study.network(), periods, DeviceCount.of(study));
  }

  /** The same, before the devices have been read. */
  public static void requireRoomToSolve(
      Place place, Network network, int periods, DeviceCount devices) {
    require(place, network, periods, devices, Runtime.getRuntime().maxMemory());
  }

  static void requireRoomToSolve(StudyModel study, long heapBytes) {
    require(study.place(), study.network(), study.periods(), DeviceCount.of(study), heapBytes);
  }

  private static void require(
      Place place, Network network, int periods, DeviceCount devices, long heapBytes) {
    double deviceBytes = devices.meanBytesPerPeriod();
    long nodes = network.buses().stream().mapToLong(bus -> bus.nodes().size()).sum();
    double networkBytes = BYTES_PER_PERIOD + BYTES_PER_NODE_PERIOD * nodes;
    double periodBytes = networkBytes + deviceBytes * devices.all();
    double neededBytes = periodBytes * periods;
    if (neededBytes <= heapBytes) {
      return;
    }
    String upTo = devices.complete() ? "about " : "at most ";
    List<String> cures = new ArrayList<>();
    long periodsThatFit = (long) (heapBytes / periodBytes);
    long devicesThatFit = (long) (((double) heapBytes / periods - networkBytes) / deviceBytes);
    if (periodsThatFit > 0) {
      cures.add(upTo + Text.count(periodsThatFit, "period"));
    }
    if (devicesThatFit > 0) {
      cures.add(upTo + Text.count(devicesThatFit, "device"));
    }
    throw new BadInput(
        place,
        "solving "
            + Text.count(periods, "period")
            + (devices.complete() ? " with " : " with at least ")
            + Text.count(devices.all(), "device")
            + " on "
            + Text.count(nodes, "node")
            + (devices.complete() ? " needs about " : " needs at least ")
            + Text.rounded(neededBytes / GIGABYTE, 3)
            + " GB of memory, and Java has "
            + Text.rounded(heapBytes / GIGABYTE, 3)
            + " GB"
            + (cures.isEmpty() ? "" : ", in which " + String.join(" or ", cures) + " would fit")
            + "; for the whole study, give Java more, as with TERCET_JAVA_OPTS=-Xmx"
            + (long) Math.ceil(1.25 * neededBytes / GIGABYTE)
            + "g");
  }
}
