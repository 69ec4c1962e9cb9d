package org.tercet.benchmarks.harness;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** The computer that the figures come from. */
public final class Machine {
  private Machine() {}

  public static String describe() {
    return String.format(
        Locale.ROOT,
        "Measured on %d cores of %s, %s, Java %s, at a load average of %.1f.",
        Runtime.getRuntime().availableProcessors(),
        linuxField("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")),
        System.getProperty("os.name"),
        System.getProperty("java.version"),
        ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
  }

  /** This process's resident memory; 0 where the system does not tell. */
  public static long residentBytes() {
    return linuxField("/proc/self/status", "VmRSS").map(Machine::bytes).orElse(0L);
  }

  /** The value of a "name: value" line; empty on other systems, and once a process has gone. */
  static Optional<String> linuxField(String file, String name) {
    try {
      return Files.readAllLines(Path.of(file)).stream()
          .filter(line -> line.startsWith(name))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  static long bytes(String kilobytes) {
    return 1024 * Long.parseLong(kilobytes.replace("kB", "").strip());
  }
}
