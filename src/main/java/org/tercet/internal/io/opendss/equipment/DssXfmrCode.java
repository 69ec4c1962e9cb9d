package org.tercet.internal.io.opendss.equipment;

import org.tercet.internal.io.opendss.library.LineImpedance;
import org.tercet.internal.io.opendss.script.Definition;
import org.tercet.internal.io.opendss.script.Names;
import org.tercet.internal.io.opendss.script.ObjectHeader;
import org.tercet.internal.io.opendss.script.Value;

/**
 * XfmrCode: a transformer's data without its buses, which a transformer copies when it names the
 * code.
 */
public final class DssXfmrCode extends Definition {
  private static final Names PROPERTIES =
      new Names(
          "phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt xscarray "
              + "thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva maxtap mintap numtaps %imag "
              + "ppm_antifloat %rs x12 x13 x23 rdcohms seasons ratings like");

  /** A code that states no reactance has none, unlike a transformer. */
  final Windings windings = new Windings(0);

  int phases = 3;

  public DssXfmrCode(ObjectHeader header) {
    super(header);
  }

  @Override
  protected Names properties() {
    return PROPERTIES;
  }

  @Override
  protected void set(String property, Value value) {
    if (property.equals("phases")) {
      phases = value.integer(1, LineImpedance.MAX_CONDUCTORS - 1);
    } else {
      windings.set(property, value);
    }
  }

  @Override
  protected void copy(Definition original) {
    phases = ((DssXfmrCode) original).phases;
    windings.copy(((DssXfmrCode) original).windings);
  }

  @Override
  protected void finishEdit() {
    windings.finishEdit();
  }
}
