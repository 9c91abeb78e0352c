-- Reads report/report.md and report/appendix.md, and makes one paper of them for typst.
-- The only typst in it comes from this file: GitHub's Markdown has no way to write any.

local work = os.getenv("TARDY_PDF_WORK")

local function typst(code) return pandoc.RawBlock("typst", code) end

local function read(path)
  local file = io.open(path, "rb")
  if not file then return nil end
  local text = file:read("a")
  file:close()
  return text
end

-- Of HTML, <sub>, <sup> and <br> keep their meaning. Other tags go, and their text stays.
local function tags(inlines)
  local wraps = { sub = pandoc.Subscript, sup = pandoc.Superscript }
  local out, opened = pandoc.Inlines({}), {}
  for _, inline in ipairs(inlines) do
    local closing, tag
    if inline.t == "RawInline" then closing, tag = inline.text:lower():match("^<(/?)(%a+)") end
    if tag == "br" then
      out:insert(pandoc.LineBreak())
    elseif wraps[tag] and closing == "" then
      opened[tag] = #out
    elseif wraps[tag] and opened[tag] then
      local inside = pandoc.Inlines({})
      while #out > opened[tag] do inside:insert(1, out:remove()) end
      out:insert(wraps[tag](inside))
      opened[tag] = nil
    elseif inline.t ~= "RawInline" then
      out:insert(inline)
    end
  end
  return out
end

local function htmlBlock(block) return pandoc.read(block.text, "html").blocks end

-- The name of a block's language would reach typst as it was written.
local function plainCode(block) return pandoc.CodeBlock(block.text) end

-- A check that failed must not be overlooked.
local function marks(strong)
  if pandoc.utils.stringify(strong):match("^%[.*%]$") then
    return { pandoc.RawInline("typst", '#highlight(fill: rgb("#ffd9c0"))['), strong, pandoc.RawInline("typst", "];") }
  end
end

-- copied returns the name, in the work folder, of a figure that lies within the run folder.
local copies = 0
local function copied(source)
  local path = "report/" .. source:gsub("%%(%x%x)", function(hex) return string.char(tonumber(hex, 16)) end)
  local ending = path:lower():match("%.(%a+)$")
  if not ({ svg = true, png = true, jpg = true, jpeg = true, pdf = true })[ending] then return nil end
  local found, real = pcall(pandoc.pipe, "realpath", { path }, "")
  local folder = pandoc.pipe("realpath", { "." }, ""):gsub("/?\n$", "/")
  local content = found and real:sub(1, #folder) == folder and read(path)
  if not content then return nil end
  copies = copies + 1
  local name = copies .. "." .. ending
  local file = assert(io.open(work .. "/" .. name, "wb"))
  file:write(content)
  file:close()
  return name
end

local function leftOut(image)
  io.stderr:write("pdf: left out ", image.src:gsub("%c", "?"), ", which is no picture in the run folder\n")
  return pandoc.Strong("[left out: the picture " .. image.src .. "]")
end

-- only returns a paragraph's one element, if that is of a kind.
local function only(kind, block)
  if block and block.t == "Para" and #block.content == 1 and block.content[1].t == kind then return block.content[1] end
end

-- An image or a table takes the paragraphs in italics after it as its caption.
local function exhibits(blocks)
  local out, i = pandoc.Blocks({}), 1
  local function captions()
    local all = pandoc.Blocks({})
    while only("Emph", blocks[i + 1]) do
      i = i + 1
      all:insert(pandoc.Para(blocks[i].content[1].content))
    end
    return all
  end
  while i <= #blocks do
    local block, image = blocks[i], only("Image", blocks[i])
    local file = image and copied(image.src)
    if file then
      local call, caption = '#picture("' .. file .. '", ', captions()
      out:extend(#caption == 0 and { typst(call .. "none)") } or { typst(call .. "["), pandoc.Div(caption), typst("])") })
    elseif block.t == "Table" then
      out:extend({ typst("#tabular["), block, typst("#note["), pandoc.Div(captions()), typst("]]") })
    elseif block.t == "Para" and blocks[i + 1] and blocks[i + 1].t == "Table" then -- It stays with the table that it brings in.
      out:extend({ typst("#block(sticky: true)["), block, typst("]") })
    else
      out:insert(block)
    end
    i = i + 1
  end
  return out
end

local function inlineImage(image)
  local file = copied(image.src)
  return file and pandoc.RawInline("typst", '#box(image("' .. file .. '"));') or leftOut(image)
end

-- Each table's columns are as wide as their text needs.
local function widths(tbl)
  tbl.colspecs = tbl.colspecs:map(function(spec) return { spec[1] == "AlignDefault" and "AlignLeft" or spec[1] } end)
  return tbl
end

-- A cell that begins "1." is no list.
local function cellText(plain)
  plain.content:insert(1, pandoc.RawInline("typst", "#[];"))
  return plain
end

function Pandoc()
  local paper, anchors = pandoc.Blocks({}), {}
  for _, name in ipairs({ "report", "appendix" }) do
    local text = read("report/" .. name .. ".md")
    if text then
      local page = pandoc.read(text, "gfm-yaml_metadata_block-tex_math_dollars-tex_math_gfm-emoji").blocks:walk({ RawBlock = htmlBlock })
      page = page:walk({
        Header = function(header) -- Both pages may have a section of one name.
          header.identifier = name .. "-" .. header.identifier
          anchors[header.identifier] = true
          return header
        end,
        Link = function(link)
          link.target = link.target:gsub("^#", name .. ".md#")
          return link
        end,
      })
      if name == "appendix" then paper:insert(typst("#place.flush() #pagebreak()")) end
      paper:extend(page)
    end
  end

  -- A link to a file beside the paper would lead nowhere once the PDF is sent on, so only its text stays.
  local function links(link)
    local page, section = link.target:match("^(%a+)%.md#(.+)$")
    if page and anchors[page .. "-" .. section] then
      return pandoc.Link(link.content, "#" .. page .. "-" .. section)
    end
    return (link.target:match("^https?://") or link.target:match("^mailto:")) and link or link.content
  end
  paper = paper:walk({ Inlines = tags }):walk({ Link = links, CodeBlock = plainCode, Table = widths, Plain = cellText })
  return pandoc.Pandoc(paper:walk({ Blocks = exhibits }):walk({ Image = inlineImage }):walk({ Strong = marks }))
end
