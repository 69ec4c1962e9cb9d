/** Three-phase unbalanced optimal power flow. Only the package {@code org.tercet} is API. */
@SuppressWarnings("requires-automatic")
module org.tercet {
  exports org.tercet;

  requires com.fasterxml.jackson.core;
  requires com.sun.jna;
  requires commons.math3;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.csv;
  requires org.slf4j;
  requires org.yaml.snakeyaml;
  requires transitive org.jspecify;

  // Only the command line needs these, and it runs from the executable jar.
  requires static ch.qos.logback.classic;
  requires static ch.qos.logback.core;
  requires static info.picocli;
  requires static me.tongfei.progressbar;

  // JNA calls back into the binding of HiGHS.
  opens org.tercet.internal.solver.highs to
      com.sun.jna;

  uses org.tercet.internal.job.sweep.Workers;
}
