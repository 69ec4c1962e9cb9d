import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;

/**
 * Writes the synthetic year: {@code java Profiles.java year.csv}. Every run gives the same file.
 */
public final class Profiles {
  private static final double LATITUDE = Math.toRadians(41);

  /** Charging at the evening peak of an ordinary day, as a share of the buses' nominal load. */
  private static final double CHARGING = 1.05;

  private Profiles() {}

  public static void main(String[] args) throws IOException {
    Random random = new Random(2019);
    StringBuilder csv = new StringBuilder("# Synthetic; written by Profiles.java.\n");
    csv.append("load,load_with_cars,solar,price\n");
    double cold = 0;
    double cloud = 0;
    for (int day = 0; day < 365; day++) {
      // Weather lasts for days, so each day keeps part of the one before.
      cold = 0.7 * cold + 0.7 * random.nextGaussian();
      cloud = 0.5 * cloud + 0.85 * random.nextGaussian();
      double winter = StrictMath.cos(2 * Math.PI * (day - 12) / 365);
      double level = 0.80 + 0.09 * winter + 0.03 * cold;
      double clearness = Math.max(0.15, Math.min(1, 0.80 - 0.15 * winter - 0.2 * cloud));
      boolean weekend = day % 7 >= 5;
      double driving = (weekend ? 0.7 : 1) * (1 + 0.10 * winter + 0.06 * random.nextGaussian());
      double market = 0.050 + 0.006 * winter + 0.003 * cold;
      for (int hour = 0; hour < 24; hour++) {
        double time = hour + 0.5;
        double homes =
            0.42
                + 0.20 * bump(time, 9, 2)
                + 0.36 * bump(time, 13.5, 2.6)
                + 0.57 * bump(time, 20, 2.3);
        double load = level * homes * (1 + 0.015 * random.nextGaussian());
        double cars = CHARGING * driving * (bump(time, 20.5, 1.9) + 0.15 * bump(time, 0.5, 2.5));
        double solar = 0.9 * clearness * sun(day, time) * (1 + 0.02 * random.nextGaussian());
        double price = market * (0.62 + 0.55 * homes) * (1 + 0.03 * random.nextGaussian());
        csv.append(
            String.format(Locale.ROOT, "%.3f,%.3f,%.3f,%.4f\n", load, load + cars, solar, price));
      }
    }
    Files.writeString(Path.of(args[0]), csv);
  }

  /** A bell around an hour of the day, which wraps at midnight. */
  private static double bump(double time, double centre, double width) {
    double distance = Math.IEEEremainder(time - centre, 24) / width;
    return StrictMath.exp(-distance * distance / 2);
  }

  /** The sine of the sun's height; 0 at night. */
  private static double sun(int day, double time) {
    double declination = Math.toRadians(-23.44) * StrictMath.cos(2 * Math.PI * (day + 10) / 365);
    double angle = Math.PI * (time - 12.5) / 12;
    return Math.max(
        0,
        StrictMath.sin(LATITUDE) * StrictMath.sin(declination)
            + StrictMath.cos(LATITUDE) * StrictMath.cos(declination) * StrictMath.cos(angle));
  }
}
