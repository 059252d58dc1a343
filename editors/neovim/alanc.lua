-- For Neovim 0.7 or later. Put this in ~/.config/nvim/plugin/, with alanc on the PATH.
local filetypes = {
  alan = "alan",
  dana = "dana",
  ci = "cimple",
  slp = "simplanplus",
  simplan = "simplanplus",
  simplanplus = "simplanplus",
  zeno = "zeno",
}
local group = vim.api.nvim_create_augroup("alanc", { clear = true })

-- Neovim 0.7 ignores vim.filetype.add unless it is told not to.
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  group = group,
  nested = true,
  callback = function(event)
    local filetype = filetypes[vim.fn.fnamemodify(event.file, ":e"):lower()]
    if filetype then
      vim.bo[event.buf].filetype = filetype
    end
  end,
})

-- One server serves all files. They have no project root, by which Neovim would know to share it.
local client_id

local function is_running()
  local client = client_id and vim.lsp.get_client_by_id(client_id)
  return client and not client:is_stopped()
end

vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = { "alan", "dana", "cimple", "simplanplus", "zeno" },
  callback = function(event)
    if not is_running() then
      local start = vim.lsp.start or vim.lsp.start_client
      client_id = start({ name = "alanc", cmd = { "alanc", "lsp" } })
    end
    if client_id then
      vim.lsp.buf_attach_client(event.buf, client_id)
    end
  end,
})
