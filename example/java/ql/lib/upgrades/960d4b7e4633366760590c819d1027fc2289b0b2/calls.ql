class Call extends @call {
  string toString() { none() }
}

class Method extends @method {
  string toString() { none() }
}

class File extends @file {
  string toString() { none() }
}

from Call call, Method callee, File file
where calls(call, callee, file)
select call, callee, file, -1
