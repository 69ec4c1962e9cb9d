package org.tercet.internal.network;

/** A phasor, impedance, admittance or power. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  public static Complex polar(double magnitude, double angleDeg) {
    double radians = Math.toRadians(angleDeg);
    return new Complex(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  /** Written out, because loops over every node divide and should make few objects. */
  public Complex over(Complex other) {
    double scale = 1 / (other.re * other.re + other.im * other.im);
    double inverseRe = other.re * scale;
    double inverseIm = -other.im * scale;
    return new Complex(re * inverseRe - im * inverseIm, re * inverseIm + im * inverseRe);
  }

  public Complex inverse() {
    return conjugate().times(1 / (re * re + im * im));
  }

  public Complex conjugate() {
    return new Complex(re, -im);
  }

  public double abs() {
    return Math.sqrt(re * re + im * im);
  }

  public double angleDeg() {
    return Math.toDegrees(Math.atan2(im, re));
  }

  public boolean isZero() {
    return re == 0 && im == 0;
  }
}
