package org.tercet.internal.device;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.tercet.Schedule;
import org.tercet.Setpoint;
import org.tercet.Study;

/**
 * Studies of one bus on a stiff source with a load of 100 kW, whose optimum can be worked by hand.
 */
public final class Plate {
  private static final String FEEDER =
      """
      new circuit.plate basekv=11 bus1=src r1=1e-6 x1=1e-6 r0=1e-6 x0=1e-6
      new line.l1 bus1=src bus2=b r1=1e-5 x1=1e-5 r0=1e-5 x0=1e-5 c1=0 c0=0 length=1
      new load.site bus1=b kv=11 kw=100 kvar=0
      set voltagebases=[11]
      calcv
      """;

  private Plate() {}

  public static Study study(Path folder, String keys) {
    return read(folder, write(folder, "plate.dss", FEEDER), keys);
  }

  /** The same on the shipped four-wire street. */
  public static Study street(Path folder, String keys) {
    return read(folder, Path.of("feeders/street/street.dss").toAbsolutePath(), keys);
  }

  public static Study read(Path folder, Path feeder, String keys) {
    return Study.read(write(folder, "study.yaml", "feeder: '" + feeder + "'\n" + keys));
  }

  public static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A device's total kW in each period. */
  public static double[] kw(Schedule schedule, String device, int periods) {
    return IntStream.rangeClosed(1, periods)
        .mapToDouble(t -> kw(schedule.setpoints(t), device))
        .toArray();
  }

  public static double kw(List<Setpoint> setpoints, String device) {
    return setpoints.stream()
        .filter(leg -> leg.device().equals(device))
        .mapToDouble(Setpoint::kw)
        .sum();
  }

  public static double kvar(Schedule schedule, String device) {
    return schedule.setpoints(1).stream()
        .filter(leg -> leg.device().equals(device))
        .mapToDouble(Setpoint::kvar)
        .sum();
  }
}
