package org.tercet.internal.io.opendss.script;

import java.util.ArrayDeque;
import java.util.Deque;

/** Arithmetic in reverse Polish notation, such as (12.47 3 sqrt /). Angles are in degrees. */
final class Rpn {
  private final Deque<Double> stack = new ArrayDeque<>();
  private final Value value;

  private Rpn(Value value) {
    this.value = value;
  }

  static double evaluate(Value value) {
    Rpn rpn = new Rpn(value);
    for (Value word : value.items()) {
      double number = Decimal.parse(word.text());
      rpn.stack.push(Double.isNaN(number) ? rpn.apply(word.lower()) : number);
    }
    double result = rpn.pop();
    if (!rpn.stack.isEmpty()) {
      value.note("holds more than one number; the last counts, as in OpenDSS");
    }
    return result;
  }

  private double apply(String operator) {
    if (operator.equals("pi")) {
      return Math.PI;
    }
    double x = pop();
    return switch (operator) {
      case "+" -> pop() + x;
      case "-" -> pop() - x;
      case "*" -> pop() * x;
      case "/" -> pop() / x;
      case "^" -> Math.pow(pop(), x);
      case "sqr" -> x * x;
      case "sqrt" -> Math.sqrt(x);
      case "inv" -> 1 / x;
      case "ln" -> Math.log(x);
      case "log10" -> Math.log10(x);
      case "exp" -> Math.exp(x);
      case "sin" -> Math.sin(Math.toRadians(x));
      case "cos" -> Math.cos(Math.toRadians(x));
      case "tan" -> Math.tan(Math.toRadians(x));
      case "asin" -> Math.toDegrees(Math.asin(x));
      case "acos" -> Math.toDegrees(Math.acos(x));
      case "atan" -> Math.toDegrees(Math.atan(x));
      case "atan2" -> Math.toDegrees(Math.atan2(pop(), x));
      case "swap" -> {
        double below = pop();
        stack.push(x);
        yield below;
      }
      default ->
          throw value.bad(
              "is not a number: '" + Value.shorten(operator) + "' is not a supported operator");
    };
  }

  private double pop() {
    if (stack.isEmpty()) {
      throw value.bad("is not a number");
    }
    return stack.pop();
  }
}
