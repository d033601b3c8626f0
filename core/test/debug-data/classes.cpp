// This program has plain C++ classes, for comparing their values with those that gdb gives.
#define KEPT __attribute__((noinline, noclone))

namespace game {
enum class Side : unsigned char { Left, Right = 200 };
int lives = 3;
const int limit = 9;

struct Named { const char *name; };

class Shape {
 public:
  enum Kind { Plain, Fancy };
  explicit Shape(short id) : id(id) { count++; }
  virtual int area() const { return 0; }
  static int count;

 protected:
  short id;
  Kind kind = Fancy;
};
int Shape::count;

class Box : public Shape, public Named {
 public:
  Box(int width, int height) : Shape(7), Named{"box"}, width(width), height(height) {}
  KEPT int area() const override {
    int product = width * height;
    return product + count + lives;
  }

 private:
  int width, height;
  bool isOpen = true;
  Side side = Side::Right;
};

template <typename T> struct Pair {
  T first, second;
  T sum() const { return first + second; }
};
}  // namespace game

namespace {
long hidden = 12;
}

KEPT int measure(const game::Shape &shape, int &total, game::Pair<short> pair) {
  int area = shape.area();
  total += area + pair.sum() + hidden++;
  return area;
}

int main() {
  game::Box box(4, 5);
  game::Pair<short> pair = {2, -3};
  int total = game::limit;
  auto scaled = [&total](int factor) KEPT { return total * factor; };
  return measure(box, total, pair) + scaled(game::lives);
}
